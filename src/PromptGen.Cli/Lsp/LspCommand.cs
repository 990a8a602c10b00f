using System.CommandLine;

namespace PromptGen.Cli.Lsp;

internal sealed class LspCommand : Command
{
    public LspCommand()
        : base("lsp", "Serves an editor over standard input and output.")
    {
        // Many clients add these to any server's command.
        Add(new Option<bool>("--stdio") { Hidden = true });
        Add(new Option<string>("--clientProcessId") { Hidden = true });
        SetAction(_ => Serve());
    }

    private static int Serve()
    {
        if (!Console.IsInputRedirected)
        {
            Console.Error.WriteLine(
                "promptgen: this command waits for an editor that speaks the Language Server Protocol. Ctrl+C ends it."
            );
        }

        // Whatever else writes to the console must not get among the messages.
        var output = Console.OpenStandardOutput();
        Console.SetOut(Console.Error);
        return LanguageServer.RunAsync(Console.OpenStandardInput(), output).GetAwaiter().GetResult();
    }
}
