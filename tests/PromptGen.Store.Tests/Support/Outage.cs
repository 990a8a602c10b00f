using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace PromptGen.Store.Tests;

/// <summary>
/// A database that can go away: a PostgreSQL server of its own, which is stopped, or a SQLite file whose folder is unmounted.
/// </summary>
internal sealed class Outage(DatabaseKind kind) : IAsyncDisposable
{
    private readonly string? _script = kind == DatabaseKind.PostgreSql ? TestDatabase.RequirePostgres("PROMPTGEN_POSTGRES_SCRIPT") : null;
    private readonly TempFolder _folder = new();
    private string? _server;
    private volatile bool _isAway;

    public static async Task<Outage> CreateAsync(DatabaseKind kind)
    {
        var outage = new Outage(kind);
        await outage.EndAsync();
        return outage;
    }

    public TestDatabase CreateDatabase() => new(kind, _server);

    public Task<PromptStore> OpenAsync(TestDatabase database, Action<PromptStoreOptions> change) =>
        PromptStore.OpenAsync(
            _script is null ? new MountedFile(this, database.Address) : database.Source,
            Samples.Catalog,
            TestDatabase.Options(change)
        );

    public async Task BeginAsync()
    {
        _isAway = true;
        await RunAsync("stop");
    }

    public async Task EndAsync()
    {
        _isAway = false;
        _server = await RunAsync("start");
    }

    public async ValueTask DisposeAsync()
    {
        await RunAsync("stop");
        _folder.Dispose();
    }

    private async Task<string?> RunAsync(string command)
    {
        if (_script is null)
        {
            return null;
        }

        using var child = new Child(_script, [command, _folder.Path]);
        return (await child.EndAsync()).Ends(0).Output.Trim();
    }

    // Moving an open SQLite file can damage it, so new connections look in a folder that is not there.
    private sealed class MountedFile(Outage outage, string path) : DbDataSource
    {
        public override string ConnectionString => $"Data Source={path}{(outage._isAway ? ".away/prompts.db" : "")};Pooling=false";

        protected override DbConnection CreateDbConnection() => new SqliteConnection(ConnectionString);
    }
}
