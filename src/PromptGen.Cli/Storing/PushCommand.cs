using System.CommandLine;
using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;

namespace PromptGen.Cli.Storing;

internal sealed class PushCommand : StoreSubcommand
{
    private readonly Argument<string?> _path = Word(
        "PROMPT",
        "A file, a folder or a name. By default, the whole project.",
        isRequired: false
    );
    private readonly Option<string> _file = new("--file", "-f")
    {
        Description = "Take the text for the named prompt from this file, or with - from standard input.",
        HelpName = "FILE",
    };
    private readonly Option<string> _new = new("--new")
    {
        Description = "With --file, make a prompt in this syntax that exists only in the database.",
        HelpName = "SYNTAX",
    };
    private readonly Option<bool> _activate = new("--activate") { Description = "Make each text live, in place of whatever is." };
    private readonly Option<string> _note = new("--note") { Description = "Why, such as a commit's hash.", HelpName = "TEXT" };

    public PushCommand(Option<string> database)
        : base("push", "Saves files as revisions, checked against the prompts that are deployed.", database)
    {
        Add(_path);
        Array.ForEach<Option>([_file, _new, _activate, _note, Author, IncludeFolders], Add);
    }

    protected override bool Creates => true;

    protected override async Task RunAsync(ParseResult parsed, OpenStore open)
    {
        var path = parsed.GetValue(_path);
        var options = ReadOptionsOf(parsed);
        var file = parsed.GetValue(_file);
        var syntax = parsed.GetValue(_new);
        if ((file is not null && path is null) || (syntax is not null && file is null))
        {
            throw Failure.Usage("--file needs a prompt's name, and --new needs --file.");
        }

        if (file is not null && path is not null)
        {
            await using var store = open.Store(syntax is null ? LocalPrompts.StandIns(open, path, options) : null);
            await PushAsync(parsed, store, open, [await PushItem.OfFileAsync(store, path, file, syntax)]);
            return;
        }

        var local = new LocalPrompts(path is null ? Workspace.OpenAll(options) : Workspace.Open(path, options));
        var items = local.Named().ConvertAll(contract => PushItem.Of(contract, local));
        await using var projectStore = open.Store(local.Contracts.Where(contract => items.Exists(item => item.Name == contract.Info.Name)));
        await PushAsync(parsed, projectStore, open, items);
    }

    private static async Task DemandAllFitAsync(PromptStore store, OpenStore open, IEnumerable<PushItem> items)
    {
        var refused = 0;
        foreach (var item in items.Where(item => !item.IsDeployed(open)))
        {
            var check = item.NewSyntax is null
                ? await store.CheckAsync(item.Name, item.Text)
                : PromptStore.CheckNew(item.Text, item.NewSyntax);
            Show(check.Diagnostics, item.Place);
            refused += check.IsValid ? 0 : 1;
        }

        if (refused > 0)
        {
            throw new Failure(ExitCode.Invalid, "A text has errors, or does not fit the prompt that is deployed. Nothing was changed.");
        }
    }

    private async Task PushAsync(ParseResult parsed, PromptStore store, OpenStore open, List<PushItem> items)
    {
        if (items.Count == 0)
        {
            throw new Failure(ExitCode.Unreadable, "There are no prompts here to push.");
        }

        await DemandAllFitAsync(store, open, items);
        foreach (var item in items)
        {
            var variant = item.IsDeployed(open) ? PromptVariant.Compiled : await SaveAsync(parsed, store, item);
            if (parsed.GetValue(_activate))
            {
                await store.ActivateAsync(item.Name, variant, AuthorOf(parsed));
            }

            Terminal.Results.Line($"{item.Name.OnOneLine()}  {variant}{(parsed.GetValue(_activate) ? "  live" : "")}");
            if (item.Warning(open) is { } warning)
            {
                Terminal.Messages.Line(warning, "yellow");
            }
        }
    }

    private async Task<PromptVariant> SaveAsync(ParseResult parsed, PromptStore store, PushItem item)
    {
        var note = parsed.GetValue(_note);
        var saved = item.NewSyntax is null
            ? await store.SaveAsync(item.Name, item.Text, AuthorOf(parsed), note)
            : await store.CreateAsync(item.Name, item.Text, item.NewSyntax, AuthorOf(parsed), note);
        return PromptVariant.OfRevision(saved.Number);
    }
}
