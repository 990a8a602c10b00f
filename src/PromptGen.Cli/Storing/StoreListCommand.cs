using System.CommandLine;
using PromptGen.Cli.Output;

namespace PromptGen.Cli.Storing;

internal sealed class StoreListCommand : StoreSubcommand
{
    private readonly Argument<string?> _name = Word("NAME", "A prompt, to list its revisions.", isRequired: false);
    private readonly Option<string> _search = new("--search")
    {
        Description = "Only prompts with this in their name, description, compiled text or live text.",
        HelpName = "TEXT",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Write JSON." };

    public StoreListCommand(Option<string> database)
        : base("list", "Lists the prompts with what is live, or one prompt's revisions.", database)
    {
        Add(_name);
        Add(_search);
        Add(_json);
    }

    protected override bool Writes => false;

    protected override async Task RunAsync(ParseResult parsed, OpenStore open)
    {
        await using var store = open.Store();
        if (parsed.GetValue(_name) is { } name)
        {
            var status = await OpenStore.RequireAsync(store, name);
            WriteRevisions(status, (await store.GetRevisionsAsync(name, take: int.MaxValue)).Items, parsed.GetValue(_json));
        }
        else
        {
            WritePrompts((await store.ListAsync(parsed.GetValue(_search))).Items, parsed.GetValue(_json));
        }
    }

    private static void WritePrompts(IReadOnlyList<PromptStatus> prompts, bool asJson)
    {
        var json = prompts.Select(prompt => new
        {
            name = prompt.Name,
            origin = prompt.Origin.ToString().ToLowerInvariant(),
            latest = prompt.LatestRevision,
            live = prompt.Live.Select(share => new
            {
                revision = share.Variant.Revision,
                version = share.Variant.Version,
                weight = share.Weight,
                misfit = share.Misfit,
            }),
            unfit = prompt.IsUnfit,
            behind = prompt.IsBehind,
        });
        var rows = prompts.Select(prompt =>
            new[] { prompt.Name, LiveText.Describe(prompt), prompt.LatestRevision == 0 ? "" : $"{prompt.LatestRevision}", State(prompt) }
        );
        Write(asJson ? json : null, ["Name", "Live", "Latest", "State"], [.. rows], "No prompt is in the store, or none matches.");
    }

    private static void WriteRevisions(PromptStatus status, IReadOnlyList<PromptRevision> revisions, bool asJson)
    {
        bool IsLive(PromptRevision revision) => status.Live.Any(share => share.Variant.Revision == revision.Number);

        var json = revisions.Select(revision => new
        {
            number = revision.Number,
            live = IsLive(revision),
            saved = revision.SavedAt,
            author = revision.Author,
            note = revision.Note,
        });
        var rows = revisions.Select(revision =>
            new[]
            {
                $"{revision.Number}{(IsLive(revision) ? " (live)" : "")}",
                $"{revision.SavedAt:u}",
                revision.Author ?? "",
                revision.Note ?? "",
            }
        );
        Write(asJson ? json : null, ["Revision", "Saved", "Author", "Note"], [.. rows], $"{status.Name.Quoted()} has no revisions.");
    }

    private static void Write(object? json, string[] headers, IReadOnlyList<string[]> rows, string ifNone)
    {
        if (json is not null)
        {
            Terminal.Results.Write(Json.Document(json));
        }
        else if (rows.Count == 0)
        {
            Terminal.Messages.Line(ifNone);
        }
        else
        {
            Terminal.Results.Table(headers, rows);
        }
    }

    private static string State(PromptStatus prompt) =>
        prompt switch
        {
            { IsUnfit: true } => "unfit",
            { IsBehind: true } => "behind",
            { Origin: PromptOrigin.Database } => "only in the database",
            { Origin: PromptOrigin.Absent } => "not deployed",
            _ => "",
        };
}
