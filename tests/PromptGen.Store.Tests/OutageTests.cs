using static PromptGen.Store.Tests.Samples;

namespace PromptGen.Store.Tests;

[Trait("Category", "Slow")]
public class OutageTests
{
    [SkippableTheory, OnBothEngines]
    public async Task No_call_fails_or_waits_while_the_database_is_stopped_and_started_and_each_is_recorded(DatabaseKind kind)
    {
        await using var outage = await Outage.CreateAsync(kind);
        await using var database = outage.CreateDatabase();
        void Configure(PromptStoreOptions options)
        {
            options.PollInterval = TimeSpan.FromMilliseconds(50);
            options.QueueCapacity = 1_000_000;
        }

        var store = await outage.OpenAsync(database, Configure);
        await store.GoLiveAsync("hello", "Live");
        using var stop = new CancellationTokenSource();
        var load = Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => CallAsync(store, stop.Token))));
        await Wait.UntilAsync(async () => await store.CountCallsAsync("hello") > 0);

        await outage.BeginAsync();
        await Wait.UntilAsync(() => store.Health is { Problem: not null, Queued: > 100 });
        await Assert.ThrowsAsync<PromptStoreException>(() => store.SaveAsync("hello", "Refused"));
        var late = await outage.OpenAsync(database, Configure);
        Assert.Same(Hello, late.Resolve(Hello));
        Assert.NotNull(late.Health.Problem);
        await outage.EndAsync();

        Assert.Equal(2, (await store.SaveAsync("hello", "Saved")).Number);
        await Wait.UntilAsync(() => store.Health.Problem is null && late.Resolve(Hello).Render() == "Live");
        await stop.CancelAsync();
        Assert.Equal(((await load).Sum(), 0), (await store.CountCallsAsync("hello"), store.Health.Dropped));
        await late.DisposeAsync();
        await store.DisposeAsync();
    }

    [SkippableFact]
    public async Task The_first_save_after_a_restart_does_not_fail_on_a_connection_from_before_it()
    {
        await using var outage = await Outage.CreateAsync(DatabaseKind.PostgreSql);
        await using var database = outage.CreateDatabase();
        var store = await database.OpenAsync();
        await Task.WhenAll(Enumerable.Range(0, 5).Select(i => store.SaveAsync("hello", $"Text {i}")));

        await outage.BeginAsync();
        await outage.EndAsync();

        Assert.Equal(6, (await store.SaveAsync("hello", "After")).Number);
    }

    private static async Task<int> CallAsync(PromptStore store, CancellationToken stop)
    {
        var count = 0;
        for (; !stop.IsCancellationRequested; count++)
        {
            var fake = new FakeChatClient("Hi");
            using var client = store.Around(fake);
            var call = client.GetResponseAsync(Hello, cancellationToken: CancellationToken.None);
            Assert.True(call.IsCompletedSuccessfully);
            Assert.Equal("Live", fake.Calls[0].Messages[0].Text);
            await Task.Delay(2, CancellationToken.None);
        }

        return count;
    }
}
