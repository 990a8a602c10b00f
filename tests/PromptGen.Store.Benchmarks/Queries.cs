using System.Diagnostics;

namespace PromptGen.Store.Benchmarks;

/// <summary>How the store's queries grow with what it holds.</summary>
internal static class Queries
{
    private static readonly TimeSpan Period = TimeSpan.FromDays(30);

    public static async Task PollAsync()
    {
        await using var one = await Scratch.OpenAsync();
        await using var many = await Scratch.OpenAsync();
        await AddLiveAsync(one.Store, 1);
        await AddLiveAsync(many.Store, 1_000);

        var times = await Rounds.TimeAsync(TimeSpan.FromSeconds(2), () => one.Store.RefreshAsync(), () => many.Store.RefreshAsync());

        var (small, large) = (times[0].Min(), times[1].Min());
        Console.WriteLine($"An idle poll: {small:F0} µs with one live prompt and {large:F0} µs with 1,000, {large / small:F2}x.");
    }

    public static async Task ResultsAsync()
    {
        var end = DateTimeOffset.UtcNow;
        await using var few = await Scratch.OpenAsync();
        await using var many = await Scratch.OpenAsync();
        await FillAsync(few.Store, 100_000, end);
        var filling = Stopwatch.StartNew();
        await FillAsync(many.Store, 1_000_000, end);
        Console.WriteLine($"Writing: {1_000_000 / filling.Elapsed.TotalSeconds:N0} executions a second.");

        Task ReadAsync(Scratch scratch) => scratch.Store.GetResultsAsync("ask", end - Period, end, step: TimeSpan.FromDays(1));
        var times = await Rounds.TimeAsync(TimeSpan.FromSeconds(4), () => ReadAsync(few), () => ReadAsync(many));

        var (small, large) = (times[0].Min() / 1_000, times[1].Min() / 1_000);
        var calls = (await many.Store.GetResultsAsync("ask", end - Period, end)).Sum(result => result.Calls);
        Console.WriteLine(
            $"Results of 30 days: {small:F2} ms with 100,000 executions and {large:F2} ms with {calls:N0}, {large / small:F2}x."
        );
    }

    public static async Task AddLiveAsync(PromptStore store, int count)
    {
        for (var i = 0; i < count; i++)
        {
            await store.CreateAsync($"prompt-{i}", "Answer {{ question }}.");
            await store.ActivateAsync($"prompt-{i}", 1);
        }
    }

    // Three revisions, evenly over the period, with times that are log-normal around 800 ms.
    public static async Task FillAsync(PromptStore store, int count, DateTimeOffset end)
    {
        var random = new Random(17);
        for (var i = 0; i < count; i++)
        {
            var normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
            store.Record(
                new()
                {
                    Name = "ask",
                    Variant = PromptVariant.OfRevision(1 + i % 3),
                    Hash = AskPrompt.PromptInfo.Hash,
                    StartedAt = end - Period + Period * ((double)i / count),
                    Duration = TimeSpan.FromMilliseconds(800 * Math.Exp(0.6 * normal)),
                    Model = "small",
                    InputTokens = random.Next(100, 900),
                    OutputTokens = random.Next(10, 300),
                    Error = i % 50 == 0 ? "System.TimeoutException" : null,
                }
            );
            if ((i + 1) % 10_000 == 0)
            {
                await store.FlushAsync();
            }
        }
    }
}
