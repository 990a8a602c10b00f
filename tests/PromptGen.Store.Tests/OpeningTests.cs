using System.Data.Common;
using System.Net;
using System.Net.Sockets;
using Microsoft.Data.Sqlite;
using Npgsql;
using static PromptGen.Store.Tests.Samples;

namespace PromptGen.Store.Tests;

public class OpeningTests
{
    [SkippableTheory, OnBothEngines]
    public async Task A_newer_schema_is_refused_and_left_alone(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        var running = await database.OpenAsync();
        await running.GoLiveAsync("hello", "Hi");
        database.Execute("UPDATE promptgen_store SET schema_version = 2");
        List<string> Contents() =>
            [
                .. new[] { "store", "compiled", "revisions", "live", "log", "executions" }.SelectMany(t =>
                    database.Query($"SELECT * FROM promptgen_{t}")
                ),
            ];
        var before = Contents();

        var refusal = await Assert.ThrowsAsync<PromptStoreException>(() => database.OpenAsync(catalog: NextCatalog));

        Assert.Contains("schema version 2", refusal.Message, StringComparison.Ordinal);
        running.Record(new() { Name = "hello" });
        await Assert.ThrowsAsync<PromptStoreException>(() => running.FlushAsync());
        await Assert.ThrowsAsync<PromptStoreException>(() => running.SaveAsync("hello", "Other"));
        await Assert.ThrowsAsync<PromptStoreException>(() => running.RefreshAsync());
        Assert.Equal(("Hi", refusal.Message), (running.Resolve(Hello).Render(), running.Health.Problem));
        Assert.Equal(before, Contents());
    }

    [SkippableTheory, OnBothEngines]
    public async Task The_tables_share_a_database_with_others(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        database.Execute("CREATE TABLE prompts (name TEXT); INSERT INTO prompts VALUES ('theirs')");

        await using var store = await PromptStore.OpenAsync(database.Source, Catalog, TestDatabase.Options());
        await store.GoLiveAsync("hello", "Hi");

        var names = database.Query(
            kind == DatabaseKind.Sqlite
                ? "SELECT name FROM sqlite_master WHERE sql IS NOT NULL"
                : "SELECT relname FROM pg_class WHERE relnamespace = current_schema()::regnamespace"
        );
        Assert.Equal(["prompts"], names.Where(name => !name.StartsWith("promptgen_", StringComparison.Ordinal)));
        Assert.Equal(["theirs"], database.Query("SELECT name FROM prompts"));
    }

    [SkippableTheory, OnBothEngines]
    public async Task A_migration_that_fails_leaves_nothing_behind(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        database.Execute("CREATE TABLE promptgen_results (theirs TEXT)");

        var store = await database.OpenAsync();

        Assert.Contains("promptgen_results", store.Health.Problem, StringComparison.Ordinal);
        Assert.ThrowsAny<DbException>(() => database.Query("SELECT * FROM promptgen_store"));
        database.Execute("DROP TABLE promptgen_results");
        await store.GoLiveAsync("hello", "Hi");
        Assert.Null(store.Health.Problem);
    }

    [Theory, InlineData("no database"), InlineData("cut short"), InlineData("overwritten")]
    public async Task A_damaged_file_gives_the_compiled_prompts_and_is_left_alone_until_a_backup_replaces_it(string damage)
    {
        await using var database = new TestDatabase(DatabaseKind.Sqlite);
        await using (var first = await database.OpenAsync())
        {
            await first.GoLiveAsync("hello", "Hi");
        }

        var backup = File.ReadAllBytes(database.Address);
        byte[] damaged = damage switch
        {
            "no database" => [.. "These are somebody's notes."u8],
            "cut short" => backup[..(backup.Length / 3)],
            _ => [.. backup[..4_096], .. Enumerable.Repeat((byte)0xAB, backup.Length - 4_096)],
        };
        File.WriteAllBytes(database.Address, damaged);

        var store = await database.OpenAsync();

        Assert.Same(Hello, store.Resolve(Hello));
        Assert.Contains("is damaged", store.Health.Problem, StringComparison.Ordinal);
        await Assert.ThrowsAsync<PromptStoreException>(() => store.SaveAsync("hello", "Lost?"));
        Assert.True((await store.CheckAsync("hello", "Still checked")).IsValid);
        Assert.Equal(damaged, File.ReadAllBytes(database.Address));
        File.WriteAllBytes(database.Address, backup);
        await store.RefreshAsync();
        Assert.Equal(("Hi", null), (store.Resolve(Hello).Render(), store.Health.Problem));
    }

    [Fact]
    public async Task A_server_that_never_answers_holds_up_neither_opening_nor_disposing()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        await using var source = NpgsqlDataSource.Create($"Host={silent.LocalEndpoint};Username=nobody;Timeout=1000");
        var options = TestDatabase.Options(options => options.StartTimeout = options.ShutdownTimeout = TimeSpan.FromMilliseconds(50));

        var store = await PromptStore.OpenAsync(source, Catalog, options).WaitAsync(Wait.Longest);
        store.Record(new() { Name = "hello" });
        await store.DisposeAsync().AsTask().WaitAsync(Wait.Longest);

        Assert.Same(Hello, store.Resolve(Hello));
        Assert.Contains("has not answered", store.Health.Problem, StringComparison.Ordinal);
        Assert.Equal(1, store.Health.Dropped);
    }

    [Fact]
    public async Task A_path_is_only_a_path_and_its_folder_is_made()
    {
        using var folder = new TempFolder();
        var path = folder["new/a;Mode=ReadOnly 'b'.db"];

        await using var store = await PromptStore.OpenAsync(path, Catalog, TestDatabase.Options());
        await store.SaveAsync("hello", "Hi");

        Assert.True(File.Exists(path));
        foreach (var slip in new[] { "", ":memory:", "Data Source=hunter2.db", "Host=db;Password=hunter2", "postgres://u:hunter2@db/x" })
        {
            var refusal = await Assert.ThrowsAsync<ArgumentException>(() => PromptStore.OpenAsync(slip, Catalog));
            Assert.DoesNotContain("hunter2", refusal.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_catalog_that_is_not_editable_or_has_a_name_twice_is_refused()
    {
        await using var database = new TestDatabase(DatabaseKind.Sqlite);

        var plain = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            database.OpenAsync(catalog: [new() { Name = "x", Hash = "" }])
        );
        var twice = await Assert.ThrowsAsync<ArgumentException>(() => database.OpenAsync(catalog: PromptCatalog.All));

        Assert.Contains("PromptGenEditable", plain.Message, StringComparison.Ordinal);
        Assert.Contains("2 prompts named 'ask'", twice.Message, StringComparison.Ordinal);
    }

    [SkippableTheory, OnBothEngines]
    public async Task A_poll_that_finds_no_change_is_one_query_of_one_row(DatabaseKind kind)
    {
        await using var database = new TestDatabase(kind);
        using var log = new LogBook();
        await using DbDataSource traced =
            kind == DatabaseKind.Sqlite
                ? new TracedSqlite(database.Address, log)
                : new NpgsqlDataSourceBuilder(database.Address).UseLoggerFactory(log).Build();
        await using var store = await PromptStore.OpenAsync(traced, Catalog, TestDatabase.Options());
        await store.GoLiveAsync("hello", "Hi");
        await store.GoLiveAsync("rate", "Judge");
        var mark = kind == DatabaseKind.Sqlite ? "Statement" : "Executing command";
        var before = log.With(mark).Count;

        await store.RefreshAsync();

        Assert.EndsWith(
            "SELECT schema_version, stamp FROM promptgen_store",
            Assert.Single(log.With(mark).Skip(before)),
            StringComparison.Ordinal
        );
    }

    private sealed class TracedSqlite(string path, LogBook log) : DbDataSource
    {
        public override string ConnectionString => $"Data Source={path};Pooling=false";

        protected override DbConnection CreateDbConnection()
        {
            var connection = new SqliteConnection(ConnectionString);
            connection.StateChange += (_, _) =>
            {
                if (connection.Handle is { } handle)
                {
                    SQLitePCL.raw.sqlite3_trace(
                        handle,
                        (object _, string sql) => log.Log(default, default, sql, null, (text, _) => $"Statement {text}"),
                        null
                    );
                }
            };
            return connection;
        }
    }
}
