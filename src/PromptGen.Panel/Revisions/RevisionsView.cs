using PromptGen.Panel.Http;
using PromptGen.Panel.Text;

namespace PromptGen.Panel.Revisions;

/// <summary>What a change did, for the page that follows it.</summary>
internal enum Outcome
{
    Saved,
    Unchanged,
    Switched,
    Deleted,
}

/// <summary>The text that is shown, and what it is compared with.</summary>
internal sealed record Selection(PromptVariant To, PromptVariant? From, Diff Diff)
{
    public PromptRevision? Revision { get; init; }
}

internal sealed record RevisionsView(
    PromptStatus Status,
    IReadOnlyList<PromptRevision> Revisions,
    Paging Paging,
    PromptPage<PromptChange> Log
)
{
    /// <summary>Null where the prompt has no text left.</summary>
    public Selection? Selection { get; init; }

    /// <summary>What the reader chose to compare with, which then holds while they go through the list.</summary>
    public PromptVariant? Pinned { get; init; }

    public Outcome? Outcome { get; init; }

    /// <summary>The revision that the outcome is about.</summary>
    public int? Number { get; init; }

    public Problem? Problem { get; init; }

    /// <summary>This program can check the prompt's texts, and so make them live.</summary>
    public bool CanSwitch => Status.Origin != PromptOrigin.Absent;

    public IReadOnlyList<PromptVariant> Choices
    {
        get
        {
            var listed = Revisions.Select(revision => PromptVariant.OfRevision(revision.Number));
            var selected = new[] { Selection?.To, Selection?.From }.OfType<PromptVariant>();
            return [.. listed.Concat(selected).Concat(Status.LiveVariants()).Concat(Status.CompiledVariants()).NewestFirst()];
        }
    }

    /// <summary>The last text that had all the calls before those that are live, and that is still there.</summary>
    public PromptVariant? Previous
    {
        get
        {
            var deleted = Log.Items.Where(change => change.Kind == PromptChangeKind.Deleted).Select(change => change.Revision).ToHashSet();
            var earlier = Log.Items.Select(WholeOf).OfType<PromptVariant>().Append(PromptVariant.Compiled);
            bool Exists(PromptVariant variant) =>
                variant.Revision is null ? Status.CompiledVariants().Contains(variant) : !deleted.Contains(variant.Revision);
            return earlier.Where(variant => Status.ShareOf(variant) is null && Exists(variant)).Cast<PromptVariant?>().FirstOrDefault();
        }
    }

    private static PromptVariant? WholeOf(PromptChange change) =>
        change switch
        {
            { Kind: PromptChangeKind.Reset } => PromptVariant.Compiled,
            { Live: [var only] } => only.Variant,
            _ => null,
        };
}
