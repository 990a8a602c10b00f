using System.CommandLine;

namespace PromptGen.Cli.Running;

internal sealed class RunCommand() : Command("run", "Sends a prompt to a model, or runs a script.");
