using PromptGen.Panel.Http;

namespace PromptGen.Panel.Listing;

/// <summary>All the prompts that a search found, and the rows of them that the filter and the page leave.</summary>
internal sealed record ListView(
    string? Search,
    ListFilter Filter,
    IReadOnlyList<PromptStatus> Found,
    IReadOnlyList<PromptStatus> Rows,
    Paging Paging
);

/// <summary>A part of the list, with what to say where it is empty.</summary>
internal sealed record ListFilter(string? Key, string Label, Func<PromptStatus, bool> Matches, string Advice)
{
    public static IReadOnlyList<ListFilter> All { get; } =
    [
        new(null, "All", _ => true, ""),
        new(
            "edited",
            "Edited",
            status => status.Live.Any(share => share.Variant != PromptVariant.Compiled),
            "Every prompt uses its compiled text. Open one, save a revision and activate it."
        ),
        new("split", "Split", status => status.IsSplit, "To compare two texts on real calls, split a prompt on its revisions page."),
        new(
            "warnings",
            "Warnings",
            status => status.IsBehind || status.IsUnfit || status.Live.Any(share => share.RenderFailures > 0),
            "All is well. A prompt shows here if its live revision fails, no longer fits, or falls behind its file."
        ),
    ];
}
