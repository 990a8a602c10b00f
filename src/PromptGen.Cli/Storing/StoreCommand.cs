using System.CommandLine;

namespace PromptGen.Cli.Storing;

internal sealed class StoreCommand() : Command("store", "Lists, pushes, pulls and switches the prompts in a store.");
