namespace PromptGen.Panel.Results;

/// <summary>The results of a period, with the compared texts first and then the newest.</summary>
internal sealed record ResultsView(PromptStatus Status, Period Period, DateTimeOffset Start, IReadOnlyList<PromptResult> Results)
{
    /// <summary>As many as the style sheet has colours for.</summary>
    public const int MostCharted = 6;

    public Comparison? Comparison { get; init; }

    public IReadOnlyList<PromptExecution> Latest { get; init; } = [];

    public IReadOnlyList<PromptResult> Charted => [.. Results.Take(MostCharted)];

    /// <summary>The live texts that have no calls to show.</summary>
    public IReadOnlyList<PromptVariant> Waiting =>
        [
            .. Status
                .Live.Where(share => share.Misfit is null)
                .Select(share => share.Variant)
                .Except(Results.Select(result => result.Variant)),
        ];

    /// <summary>The class that gives a text its colour, throughout the page.</summary>
    public string ColourOf(PromptResult result) => $"series-{Charted.TakeWhile(each => each != result).Count()}";
}
