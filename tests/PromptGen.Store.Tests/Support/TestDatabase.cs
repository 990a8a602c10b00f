using System.Data.Common;
using System.Reflection;
using Microsoft.Data.Sqlite;
using Npgsql;
using Xunit.Sdk;

namespace PromptGen.Store.Tests;

public enum DatabaseKind
{
    Sqlite,
    PostgreSql,
}

internal sealed class OnBothEnginesAttribute : DataAttribute
{
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) =>
        Enum.GetValues<DatabaseKind>().Select(kind => new object[] { kind });
}

/// <summary>An empty database: a new file, or a new schema on the server that PROMPTGEN_POSTGRES names. It closes its stores.</summary>
internal sealed class TestDatabase : IAsyncDisposable
{
    private readonly TempFolder? _folder;
    private readonly List<PromptStore> _stores = [];
    private readonly string? _schema;

    public TestDatabase(DatabaseKind kind, string? server = null)
    {
        if (kind == DatabaseKind.Sqlite)
        {
            _folder = new();
            Address = _folder["prompts.db"];
            Source = SqliteFactory.Instance.CreateDataSource($"Data Source={Address};Pooling=false");
            return;
        }

        _schema = $"test_{Guid.NewGuid():N}";
        Address = $"{server ?? RequirePostgres("PROMPTGEN_POSTGRES")};Search Path={_schema}";
        Source = NpgsqlDataSource.Create(Address);
        Execute($"CREATE SCHEMA {_schema}");
    }

    /// <summary>The path or the connection string.</summary>
    public string Address { get; }

    public DbDataSource Source { get; }

    /// <summary>Patient, for a loaded machine, and with no poll to hide a missing refresh.</summary>
    public static PromptStoreOptions Options(Action<PromptStoreOptions>? change = null)
    {
        var options = new PromptStoreOptions
        {
            StartTimeout = Wait.Longest,
            ShutdownTimeout = Wait.Longest,
            PollInterval = TimeSpan.FromHours(1),
            Retention = null,
        };
        change?.Invoke(options);
        return options;
    }

    public static string RequirePostgres(string variable)
    {
        var value = Environment.GetEnvironmentVariable(variable);
        var reason = $"{variable} is not set. '.ci/postgres run dotnet test' starts a server, and sets it.";
        Assert.False(string.IsNullOrEmpty(value) && Environment.GetEnvironmentVariable("PROMPTGEN_REQUIRE_POSTGRES") == "1", reason);
        Skip.If(string.IsNullOrEmpty(value), reason);
        return value;
    }

    public async Task<PromptStore> OpenAsync(Action<PromptStoreOptions>? change = null, IEnumerable<PromptInfo>? catalog = null)
    {
        var store = _schema is null
            ? await PromptStore.OpenAsync(Address, catalog ?? Samples.Catalog, Options(change))
            : await PromptStore.OpenAsync(Source, catalog ?? Samples.Catalog, Options(change));
        lock (_stores)
        {
            _stores.Add(store);
        }

        return store;
    }

    public void Execute(string sql)
    {
        using var command = Source.CreateCommand(sql);
        command.ExecuteNonQuery();
    }

    /// <summary>Each row, with its values joined by '|'.</summary>
    public List<string> Query(string sql)
    {
        using var command = Source.CreateCommand(sql);
        using var reader = command.ExecuteReader();
        return [.. reader.Cast<DbDataRecord>().Select(row => string.Join('|', Enumerable.Range(0, row.FieldCount).Select(row.GetValue)))];
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var store in _stores)
        {
            await store.DisposeAsync();
        }

        if (_schema is not null)
        {
            Execute($"DROP SCHEMA {_schema} CASCADE");
        }

        await Source.DisposeAsync();
        _folder?.Dispose();
    }
}
