using PromptGen.Panel.Text;

namespace PromptGen.Panel.Results;

/// <summary>A figure of a result, with the number of calls or ratings that it rests on.</summary>
internal sealed record Measure(
    string Label,
    string Noun,
    Func<PromptResult, long> Count,
    Func<PromptResult, double> Read,
    Func<double, string> Write
)
{
    public static Measure Calls { get; } = new("Calls", "call", result => result.Calls, result => result.Calls, Figures.Count);

    public static Measure Rating { get; } = new("Rating", "rating", result => result.Ratings, result => result.Rating ?? 0, Figures.Rating);

    public static Measure Errors { get; } =
        new("Errors", "call", result => result.Calls, result => (double)result.Errors / result.Calls, Figures.Percent);

    public static Measure Median { get; } =
        new("Median time", "call", result => result.Calls, result => result.Median.TotalMilliseconds, Figures.Time);

    public static Measure Slow { get; } =
        new("95th-percentile time", "call", result => result.Calls, result => result.Percentile95.TotalMilliseconds, Figures.Time);

    public static Measure Input { get; } =
        new(
            "Mean tokens in",
            "call",
            result => result.CallsWithTokens,
            result => (double)result.InputTokens / result.CallsWithTokens,
            Figures.Count
        );

    public static Measure Output { get; } =
        new(
            "Mean tokens out",
            "call",
            result => result.CallsWithTokens,
            result => (double)result.OutputTokens / result.CallsWithTokens,
            Figures.Count
        );

    public static Measure Cost(string? currency) =>
        new(
            "Cost of 1,000 calls",
            "priced call",
            result => result.CallsWithCost,
            result => (double)result.Cost / result.CallsWithCost * 1_000,
            amount => Figures.Money(amount, currency)
        );

    /// <summary>Null where nothing was measured.</summary>
    public double? Of(PromptResult result) => Count(result) > 0 ? Read(result) : null;

    public string Show(PromptResult result) => Of(result) is { } value ? Write(value) : Figures.Unknown;
}
