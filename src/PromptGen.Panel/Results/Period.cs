namespace PromptGen.Panel.Results;

/// <summary>A stretch of time up to now, in whole steps.</summary>
internal sealed record Period(string Key, string Label, TimeSpan Step, int Steps, string StepLabel)
{
    public static Period Default { get; } = new("7d", "7 days", TimeSpan.FromHours(12), 14, "12 hours");

    public static IReadOnlyList<Period> All { get; } =
    [
        new("24h", "24 hours", TimeSpan.FromHours(1), 24, "an hour"),
        Default,
        new("30d", "30 days", TimeSpan.FromDays(1), 30, "a day"),
        new("90d", "90 days", TimeSpan.FromDays(3), 30, "3 days"),
    ];

    /// <summary>The last step is the one that has begun, so that the steps stay where they are from one look to the next.</summary>
    public DateTimeOffset StartAt(DateTimeOffset now) => new((now.UtcTicks / Step.Ticks + 1 - Steps) * Step.Ticks, TimeSpan.Zero);
}
