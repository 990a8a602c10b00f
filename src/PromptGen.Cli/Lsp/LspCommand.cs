using System.CommandLine;

namespace PromptGen.Cli.Lsp;

internal sealed class LspCommand() : Command("lsp", "Serves an editor over standard input and output.");
