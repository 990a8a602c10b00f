using PromptGen.Data;
using PromptGen.Live;
using PromptGen.Recording;

namespace PromptGen.Store.Tests;

public class QueueTests
{
    [SkippableTheory, OnBothEngines]
    public async Task While_the_database_hangs_calls_go_on_and_a_full_queue_counts_what_it_drops(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        using var log = new LogBook();
        var store = await database.OpenAsync(options =>
        {
            options.QueueCapacity = 20;
            options.LoggerFactory = log;
        });
        using var client = store.Around(new FakeChatClient([.. Enumerable.Repeat("Hi", 50)]));

        await using (var connection = await database.Source.OpenConnectionAsync())
        {
            await using var command = connection.CreateCommand();
            command.CommandText = kind == DatabaseKind.Sqlite ? "BEGIN EXCLUSIVE" : "BEGIN; LOCK TABLE promptgen_executions";
            await command.ExecuteNonQueryAsync();

            var calls = Enumerable.Range(0, 50).Select(_ => client.GetResponseAsync(Samples.Hello));

            Assert.All(calls, call => Assert.True(call.IsCompletedSuccessfully));
            Assert.Equal((20, 30), (store.Health.Queued, store.Health.Dropped));
            command.CommandText = "ROLLBACK";
            await command.ExecuteNonQueryAsync();
        }

        await Wait.UntilAsync(() => store.Health.Queued == 0 && log.With("and 30 since").Count == 1);
        Assert.Equal(20, await store.CountCallsAsync("hello"));
    }

    [SkippableTheory, OnBothEngines]
    public async Task Disposing_writes_the_queue_and_leaves_the_snapshot(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        await store.GoLiveAsync("hello", "Hi");
        for (var i = 0; i < 300; i++)
        {
            store.Record(new() { Name = "hello" });
        }

        await store.DisposeAsync();
        store.Record(new() { Name = "hello" });

        Assert.Equal(["300"], database.Query("SELECT count(*) FROM promptgen_executions"));
        Assert.Equal(1, store.Health.Dropped);
        Assert.Equal("Hi", store.Resolve(Samples.Hello).Render());
        await Assert.ThrowsAsync<ObjectDisposedException>(() => store.SaveAsync("hello", "Late"));
    }

    [SkippableTheory, OnBothEngines]
    public async Task A_batch_that_is_sent_again_counts_once(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var store = await database.OpenAsync();
        var maker = new RowMaker(new Catalog([]), new Dictionary<string, PromptPrice>());
        ExecutionRow[] rows = [maker.Make(Queued()), maker.Make(Queued())];
        var tables = new Database(database.Source);

        await tables.WriteAsync(session => ExecutionRows.AddAsync(session, rows[..1]), default);
        await tables.WriteAsync(session => ExecutionRows.AddAsync(session, rows), default);

        Assert.Equal(2, await store.CountCallsAsync("hello"));
    }

    [SkippableFact]
    public async Task A_row_that_the_server_refuses_is_dropped_alone()
    {
        await using var database = new TestDatabase(DatabaseKind.PostgreSql);
        var store = await database.OpenAsync();
        database.Execute("ALTER TABLE promptgen_executions ALTER COLUMN model TYPE varchar(3)");

        Array.ForEach(["a", "b", "too long", "c", "d"], model => store.Record(new() { Name = "hello", Model = model }));
        await store.FlushAsync();

        Assert.Equal((4, 1), (await store.CountCallsAsync("hello"), store.Health.Dropped));
    }

    [Fact]
    public void The_queue_is_bounded_by_its_text_too()
    {
        var queue = new ExecutionQueue(capacity: 100);
        var execution = Queued(new string('x', (int)ExecutionQueue.TextCapacity / 16));

        for (var i = 0; i < 20; i++)
        {
            queue.Add(execution, batchSize: 100);
        }

        Assert.Equal((16, 4), (queue.Count, queue.Dropped));
    }

    private static QueuedExecution Queued(string? output = null) =>
        new(new() { Name = "hello", Output = output }, ExecutionIds.New(DateTimeOffset.UtcNow));
}
