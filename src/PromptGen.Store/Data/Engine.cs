using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace PromptGen.Data;

/// <summary>What differs between the databases. All other SQL is the same for both.</summary>
/// <param name="Key">The type of a text that is compared and sorted by its bytes.</param>
/// <param name="Bytes">The type of binary data.</param>
/// <param name="CountStoreTable">A query that gives 0 where the store has no tables yet.</param>
/// <param name="LockMigrations">What makes other migrations wait, where beginning a transaction does not.</param>
internal sealed record Engine(Raw Key, Raw Bytes, Raw CountStoreTable, Raw? LockMigrations)
{
    public static Engine Sqlite { get; } =
        new(new("TEXT"), new("BLOB"), new("SELECT count(*) FROM sqlite_master WHERE name = 'promptgen_store'"), LockMigrations: null);

    // The lock's number is "promptgn" in ASCII.
    public static Engine PostgreSql { get; } =
        new(
            new("TEXT COLLATE \"C\""),
            new("BYTEA"),
            new(
                "SELECT count(*) FROM pg_catalog.pg_tables "
                    + "WHERE tablename = 'promptgen_store' AND schemaname = ANY (current_schemas(false))"
            ),
            new("SELECT pg_advisory_xact_lock(8102661203843770222)")
        );

    /// <summary>Asks the database, since a profiler may have wrapped the connection.</summary>
    public static async Task<Engine> OfAsync(DbConnection connection, Session session)
    {
        if (connection is SqliteConnection)
        {
            return Sqlite;
        }

        if (
            await AskAsync(connection, session, $"SELECT version()") is { } version
            && version.Contains("PostgreSQL", StringComparison.Ordinal)
        )
        {
            return PostgreSql;
        }

        if (await AskAsync(connection, session, $"SELECT sqlite_version()") is not null)
        {
            return Sqlite;
        }

        var message = $"The prompt store works on SQLite and PostgreSQL, and this {connection.GetType().Name} leads to neither.";
        throw new PromptStoreException(message) { IsRefusal = true };
    }

    private static async Task<string?> AskAsync(DbConnection connection, Session session, FormattableString query)
    {
        try
        {
            return await session.FirstAsync(query, row => row.GetString(0));
        }
        catch (DbException e) when (!e.IsTransient && connection.State == ConnectionState.Open)
        {
            return null;
        }
    }
}
