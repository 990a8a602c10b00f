using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace PromptGen.Data;

/// <summary>A SQLite database at a path, which is made with its folder when it is first opened.</summary>
internal sealed class SqliteFile : DbDataSource
{
    private const int BusyMilliseconds = 5_000;

    private readonly string _path;

    public SqliteFile(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        if (path == ":memory:" || LooksLikeConnectionString(path))
        {
            // The text is not quoted, since it may hold a password.
            throw new ArgumentException("Give the path of a SQLite file. For anything else, give a DbDataSource.", nameof(path));
        }

        _path = Path.GetFullPath(path);

        // A pooled connection would go on writing to a file that was deleted or replaced.
        ConnectionString = new SqliteConnectionStringBuilder { DataSource = _path, Pooling = false }.ToString();
    }

    public override string ConnectionString { get; }

    public static bool LooksLikeConnectionString(string text)
    {
        if (text.Contains("://", StringComparison.Ordinal))
        {
            return true;
        }

        // A folder or a file may have '=' in its name, but a key has only letters and spaces.
        var key = text.Split('=')[0];
        return key.Length < text.Length && key.All(letter => char.IsAsciiLetter(letter) || letter == ' ');
    }

    protected override DbConnection CreateDbConnection() => new SqliteConnection(ConnectionString);

    protected override async ValueTask<DbConnection> OpenDbConnectionAsync(CancellationToken cancellationToken = default)
    {
        var file = new FileInfo(_path);
        var isNew = !file.Exists || file.Length == 0;
        if (isNew)
        {
            file.Directory?.Create();
        }

        var connection = new SqliteConnection(ConnectionString);
        try
        {
            await connection.OpenAsync(cancellationToken);

            // SQLite's own waiting takes a free lock much sooner than the provider's, which follows it.
            SQLitePCL.raw.sqlite3_busy_timeout(connection.Handle, BusyMilliseconds);
            if (isNew)
            {
                // Readers then do not wait for a writer. A database that was there keeps its owner's choice.
                await new Session(connection, cancellationToken).ExecuteAsync($"PRAGMA journal_mode = WAL");
            }

            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }
}
