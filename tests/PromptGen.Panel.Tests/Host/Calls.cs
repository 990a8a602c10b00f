namespace PromptGen.Panel.Tests;

/// <summary>Executions of the prompt <c>hello</c> that a test records by hand.</summary>
internal sealed record Calls(int? Revision, int Count)
{
    public int Errors { get; init; }

    /// <summary>Given in turn to as many calls as there are.</summary>
    public double[] Ratings { get; init; } = [];

    public decimal? Cost { get; init; } = 0.002m;

    public Func<int, double> Milliseconds { get; init; } = _ => 800;

    public Func<int, double> HoursAgo { get; init; } = _ => 0;

    public static double[] Repeat(int times, params double[] ratings) => [.. Enumerable.Repeat(ratings, times).SelectMany(each => each)];

    public async Task RecordAsync(PromptStore store, DateTimeOffset now)
    {
        var ids = Enumerable.Range(0, Count).Select(i => store.Record(Execution(i, now))).ToList();
        foreach (var (id, rating) in ids.Zip(Ratings))
        {
            await store.AddFeedbackAsync(id, rating);
        }
    }

    private PromptExecution Execution(int i, DateTimeOffset now) =>
        new()
        {
            Name = "hello",
            Variant = Revision is { } number ? PromptVariant.OfRevision(number) : PromptVariant.Compiled,
            StartedAt = now.AddHours(-HoursAgo(i)),
            Duration = TimeSpan.FromMilliseconds(Milliseconds(i)),
            InputTokens = 120,
            OutputTokens = 30,
            Cost = Cost,
            Error = i >= Count - Errors ? "System.TimeoutException" : null,
        };
}

internal static class CallRecording
{
    public static async Task RecordAsync(this PromptStore store, params Calls[] all)
    {
        var now = DateTimeOffset.UtcNow;
        foreach (var calls in all)
        {
            await calls.RecordAsync(store, now);
        }
    }
}
