using static PromptGen.PromptVariant;

namespace PromptGen.Store.Tests;

public class ExecutionTests
{
    private static readonly DateTimeOffset Noon = new(2025, 3, 1, 12, 0, 0, TimeSpan.Zero);

    [SkippableTheory, OnBothEngines]
    public async Task An_execution_that_is_recorded_by_hand_comes_back_whole(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync(options => options.Prices["m"] = new(input: 2, output: 8, cachedInput: 0.5m));
        PromptExecution Execution(Guid id, decimal? cost) =>
            new()
            {
                Id = id,
                Name = "hello",
                Variant = OfRevision(3),
                Hash = "abc",
                StartedAt = Noon.ToOffset(TimeSpan.FromHours(5.5)),
                Duration = TimeSpan.FromMicroseconds(1_234_567),
                Provider = "p",
                Model = "M",
                InputTokens = 1_000,
                CachedInputTokens = 400,
                OutputTokens = 100,
                Cost = cost,
                Error = "slow",
                Input = "日本語\r\n",
                Output = "",
            };

        var priced = store.Record(Execution(Guid.Empty, cost: null));
        var given = store.Record(Execution(Guid.Empty, 0.000000001m));

        Assert.Equivalent(Execution(priced, 0.0022m), await store.GetExecutionAsync(priced), strict: true);
        Assert.Equal(0.000000001m, (await store.GetExecutionAsync(given))?.Cost);
        Assert.Null(await store.GetExecutionAsync(Guid.NewGuid()));
        Assert.Throws<ArgumentException>(() => store.Record(new() { Name = "hello", Output = "\0" }));
        Assert.Throws<ArgumentOutOfRangeException>(() => store.Record(new() { Name = "hello", InputTokens = -1 }));
        Assert.Throws<ArgumentOutOfRangeException>(() => store.Record(new() { Name = "hello", StartedAt = default }));
    }

    [SkippableTheory, OnBothEngines]
    public async Task Results_are_those_of_the_executions_whichever_processes_wrote_them(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        PromptStore[] stores = [await database.OpenAsync(), await database.OpenAsync(), await database.OpenAsync()];
        var random = new Random(17);
        var all = Enumerable.Range(0, 2_500).Select(_ => RandomExecution(random)).ToList();

        all.ForEach(execution => stores[random.Next(3)].Record(execution));
        await Task.WhenAll(stores.Select(store => store.FlushAsync()));

        var results = await stores[0].GetResultsAsync("hello", Noon.AddHours(1.5), Noon.AddHours(8.5), TimeSpan.FromHours(3));
        Assert.Equal([Compiled, OfRevision(1), OfRevision(2)], results.Select(result => result.Variant));
        foreach (var result in results)
        {
            var own = all.FindAll(each => each.Variant == result.Variant && each.StartedAt < Noon.AddHours(9));
            AssertSums(result, own.FindAll(each => each.StartedAt >= Noon.AddHours(1)));
            Assert.Equal([Noon.AddHours(1), Noon.AddHours(4), Noon.AddHours(7)], result.Series.Select(step => step.Start));
            Assert.All(result.Series, step =>
                AssertSums(step, own.FindAll(each => (each.StartedAt - step.Start).TotalHours is >= 0 and < 3))
            );
        }
    }

    [SkippableTheory, OnBothEngines]
    public async Task Feedback_is_kept_with_its_execution_and_rates_its_revision(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        var other = await database.OpenAsync();
        var id = store.Record(new() { Name = "hello", Variant = OfRevision(1) });

        await store.AddFeedbackAsync(id, 5, "<b>Good</b>", "kim");
        await other.AddFeedbackAsync(id, 2.5);
        await other.AddFeedbackAsync(id, rating: null, "Too long");

        var feedback = Assert.Single(await store.GetExecutionsAsync("hello")).Feedback;
        Assert.Equal(
            [(5, "<b>Good</b>", "kim"), (2.5, null, null), (null, "Too long", null)],
            feedback.Select(f => (f.Rating, f.Comment, f.Author))
        );
        var result = Assert.Single(await store.AllResultsAsync("hello"));
        Assert.Equal((1, 2, 3.75), (result.Calls, result.Ratings, result.Rating));
        await Assert.ThrowsAsync<KeyNotFoundException>(() => store.AddFeedbackAsync(Guid.Empty, 1));
        await Assert.ThrowsAsync<ArgumentOutOfRangeException>(() => store.AddFeedbackAsync(id, double.NaN));
    }

    [SkippableTheory, OnBothEngines]
    public async Task Feedback_waits_for_an_execution_in_another_process_queue(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        var other = await database.OpenAsync();
        var id = store.Record(new() { Name = "hello" });

        var adding = other.AddFeedbackAsync(id, 1);
        await Task.Delay(50);
        await store.FlushAsync();
        await adding;

        Assert.Equal(1, Assert.Single(await store.AllResultsAsync("hello")).Rating);
    }

    [SkippableTheory, OnBothEngines]
    public async Task Executions_are_listed_newest_first_by_filter_and_page(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        PromptVariant[] variants = [Compiled, OfVersion("1"), OfRevision(1), OfVersion("2"), OfRevision(2)];
        var ids = variants
            .Select(
                (variant, i) =>
                    store.Record(
                        new()
                        {
                            Name = "triage",
                            Variant = variant,
                            StartedAt = Noon.AddMinutes(i),
                            Error = i == 1 ? "x" : null,
                        }
                    )
            )
            .ToList();
        store.Record(new() { Name = "hello" });
        await store.AddFeedbackAsync(ids[2], 1);
        async Task<string> FindAsync(PromptExecutionQuery query) =>
            string.Concat((await store.GetExecutionsAsync("triage", query)).Select(execution => ids.IndexOf(execution.Id)));

        Assert.Equal("43210", await FindAsync(new()));
        Assert.Equal("21", await FindAsync(new() { Before = ids[3], Take = 2 }));
        Assert.Equal("21", await FindAsync(new() { From = Noon.AddMinutes(1), To = Noon.AddMinutes(3) }));
        Assert.Equal("30", await FindAsync(new() { Variant = Compiled }));
        Assert.Equal("1", await FindAsync(new() { Variant = OfVersion("1") }));
        Assert.Equal("4", await FindAsync(new() { Variant = OfRevision(2) }));
        Assert.Equal("1", await FindAsync(new() { OnlyErrors = true }));
        Assert.Equal("2", await FindAsync(new() { OnlyWithFeedback = true }));
    }

    [SkippableTheory, OnBothEngines]
    public async Task Old_executions_expire_with_their_feedback_and_results(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        var old = Enumerable.Range(0, 5_100).Select(_ => store.Record(new() { Name = "hello", StartedAt = Noon })).ToList();
        var recent = store.Record(new() { Name = "hello", StartedAt = DateTimeOffset.UtcNow.AddDays(-6) });
        await store.AddFeedbackAsync(old[0], 1);
        await store.AddFeedbackAsync(recent, 2);

        await database.OpenAsync(options => options.Retention = TimeSpan.FromDays(7));

        await Wait.UntilAsync(async () => await store.CountCallsAsync("hello") == 1);
        Assert.Equal(recent, Assert.Single(await store.GetExecutionsAsync("hello")).Id);
        Assert.Equal(["2"], database.Query("SELECT rating FROM promptgen_feedback"));
    }

    private static PromptExecution RandomExecution(Random random) =>
        new()
        {
            Name = "hello",
            Variant = random.Next(3) is > 0 and var number ? OfRevision(number) : Compiled,
            Hash = $"{random.Next(2)}",
            StartedAt = Noon.AddMinutes(random.Next(600)),
            Duration = TimeSpan.FromMilliseconds(Math.Exp(random.NextDouble() * 10)),
            InputTokens = random.Next(4) == 0 ? null : random.Next(1_000),
            Cost = random.Next(4) == 0 ? null : random.Next(1_000) / 1e6m,
            Error = random.Next(10) == 0 ? "failed" : null,
        };

    private static void AssertSums(PromptResult result, List<PromptExecution> executions)
    {
        var times = executions.Select(execution => execution.Duration).Order().ToList();
        Assert.Equal((executions.Count, executions.Count(each => each.Error is not null)), (result.Calls, result.Errors));
        Assert.Equal(
            (executions.Count(each => each.Cost is not null), executions.Sum(each => each.Cost ?? 0)),
            (result.CallsWithCost, result.Cost)
        );
        Assert.Equal(executions.Count(each => each.InputTokens is not null), result.CallsWithTokens);
        Assert.Equal(executions.Sum(each => each.InputTokens), result.InputTokens);
        Assert.InRange(result.Median / times[(times.Count - 1) / 2], 0.95, 1.05);
        Assert.InRange(result.Percentile95 / times[(int)Math.Ceiling(times.Count * 0.95m) - 1], 0.95, 1.05);
    }
}
