using System.CommandLine;
using PromptGen.Cli.Output;

namespace PromptGen.Cli.Storing;

internal sealed class ResetCommand : StoreSubcommand
{
    private readonly Argument<string?> _name = Word("NAME", "The prompt.", isRequired: true);

    public ResetCommand(Option<string> database)
        : base("reset", "Makes a prompt's compiled text live again. Its revisions stay.", database)
    {
        Add(_name);
        Add(Author);
    }

    protected override async Task RunAsync(ParseResult parsed, OpenStore open)
    {
        await using var store = open.Store();
        var status = await OpenStore.RequireAsync(store, parsed.GetValue(_name) ?? "");
        await store.ResetAsync(status.Name, AuthorOf(parsed));
        Terminal.Messages.Line($"{status.Name.Quoted()} now uses: {(status.Origin == PromptOrigin.Database ? "nothing" : "compiled")}.");
    }
}
