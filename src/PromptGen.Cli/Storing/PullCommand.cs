using System.CommandLine;
using PromptGen.Cli.Output;

namespace PromptGen.Cli.Storing;

internal sealed class PullCommand : StoreSubcommand
{
    private readonly Argument<string?> _name = Word(
        "NAME",
        "The prompt. By default, each compiled one that has a live revision.",
        isRequired: false
    );
    private readonly Option<int?> _revision = Number("--revision", "This revision, and not the live one.");
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "Write the text as it was saved to this file, or with - to standard output.",
        HelpName = "FILE",
    };
    private readonly Option<bool> _force = new("--force")
    {
        Description = "Overwrite a file that has changed since the revision was saved.",
    };

    public PullCommand(Option<string> database)
        : base("pull", "Writes live revisions to their prompts' files, for git.", database)
    {
        Add(_name);
        Array.ForEach<Option>([_revision, _output, _force, IncludeFolders], Add);
    }

    protected override bool Writes => false;

    protected override async Task RunAsync(ParseResult parsed, OpenStore open)
    {
        var name = parsed.GetValue(_name);
        var number = parsed.GetValue(_revision);
        var output = parsed.GetValue(_output);
        if (name is null && (number is not null || output is not null))
        {
            throw Failure.Usage("--revision and --output need a prompt's name.");
        }

        await using var store = open.Store();
        var revisions = name is null ? await ReadAllLiveAsync(store) : [await ReadOneAsync(store, name, number)];
        if (output == UserFiles.StandardInput)
        {
            Terminal.Results.Write(revisions[0].Text);
        }
        else if (output is not null)
        {
            UserFiles.Write(UserFiles.Full(output), revisions[0].Text);
        }
        else if (revisions.Count == 0)
        {
            Terminal.Messages.Line("There is no live revision to pull.");
        }
        else
        {
            var local = LocalPrompts.Here(ReadOptionsOf(parsed))
                ?? throw Failure.Usage("There are no prompts here. Run this in the project's folder, or give a name and --output.");
            var plan = new PullPlan(store, open, local, parsed.GetValue(_force));
            foreach (var revision in revisions)
            {
                await plan.AddAsync(revision, isNamed: name is not null);
            }

            plan.Write();
        }
    }

    private static async Task<List<PromptRevision>> ReadAllLiveAsync(PromptStore store)
    {
        var revisions = new List<PromptRevision>();
        var edited = (await store.ListAsync()).Items.Where(status => status.Live.Any(share => share.Variant.Revision is not null));
        foreach (var status in edited.Where(status => status.Origin != PromptOrigin.Database))
        {
            if (status.IsSplit)
            {
                Terminal.Messages.Line($"{status.Name.Quoted()} is split, and was left out. Pull it by name, with --revision.", "yellow");
                continue;
            }

            revisions.Add(await ReadOneAsync(store, status.Name, status.Live[0].Variant.Revision));
        }

        return revisions;
    }

    private static async Task<PromptRevision> ReadOneAsync(PromptStore store, string name, int? given)
    {
        var status = await OpenStore.RequireAsync(store, name);
        var number = given
            ?? (status.Live is [var only] ? only.Variant.Revision : null)
            ?? throw Failure.Usage($"{name.Quoted()} now uses: {LiveText.Describe(status)}. Name a revision with --revision.");
        return await store.GetRevisionAsync(name, number)
            ?? throw new Failure(ExitCode.Unreadable, $"{name.Quoted()} has no revision {number}.");
    }
}
