using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace PromptGen.Panel.Tests;

/// <summary>A SQLite file whose folder can be unmounted: new connections then look in one that is not there.</summary>
internal sealed class MountedFile(string path) : DbDataSource
{
    private volatile bool _isAway;

    public bool IsAway
    {
        get => _isAway;
        set => _isAway = value;
    }

    public override string ConnectionString => $"Data Source={path}{(IsAway ? ".away/prompts.db" : "")};Pooling=false";

    public void Execute(string sql)
    {
        using var command = CreateCommand(sql);
        command.ExecuteNonQuery();
    }

    protected override DbConnection CreateDbConnection() => new SqliteConnection(ConnectionString);

    protected override async ValueTask<DbConnection> OpenDbConnectionAsync(CancellationToken cancellationToken = default)
    {
        var connection = await base.OpenDbConnectionAsync(cancellationToken);

        // No test cuts the power, so none needs to wait for the disk.
        await using var command = connection.CreateCommand();
        command.CommandText = "PRAGMA synchronous = OFF";
        await command.ExecuteNonQueryAsync(cancellationToken);
        return connection;
    }
}
