using System.Data;
using System.Data.Common;
using System.Net.Sockets;
using Microsoft.Data.Sqlite;

namespace PromptGen.Data;

/// <summary>
/// Runs work on a migrated database. Whatever goes wrong there becomes a <see cref="PromptStoreException"/>.
/// The work runs on the thread pool, since SQLite's asynchronous methods block, and so it meets no caller's context.
/// </summary>
internal sealed class Database(DbDataSource source)
{
    private const int SqliteCorrupt = 11;
    private const int SqliteNotADatabase = 26;

    private readonly Turns _sqliteWriters = new();
    private volatile Engine? _engine;
    private volatile bool _isMigrated;

    public bool MayMigrate { get; init; } = true;

    public Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        Task.Run(() => RunAsync(work, cancellation), cancellation);

    /// <summary>One transaction, which no other edit runs beside.</summary>
    public Task<T> EditAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        Task.Run(() => TransactAsync(StoreRow.LockAsync, work, cancellation), cancellation);

    /// <summary>One transaction for executions, which on PostgreSQL waits for no editor.</summary>
    public Task<T> WriteAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        Task.Run(() => TransactAsync(StoreRow.ReadStampAsync, work, cancellation), cancellation);

    private static PromptStoreException Explain(Exception cause)
    {
        var isDamaged =
            cause
            is SqliteException { SqliteErrorCode: SqliteCorrupt or SqliteNotADatabase }
                or InvalidDataException
                or InvalidCastException;
        var message = isDamaged
            ? $"The prompt store's database is damaged, or is no database. Restore a backup. {cause.Message}"
            : $"The prompt store's database cannot be used. {cause.Message}";
        return new(message, cause);
    }

    private static bool IsOfDatabase(Exception e) =>
        e
            is DbException
                or IOException
                or SocketException
                or TimeoutException
                or UnauthorizedAccessException
                or InvalidDataException
                or InvalidCastException;

    private async Task<T> TransactAsync<T>(Func<Session, Task> begin, Func<Session, Task<T>> work, CancellationToken cancellation)
    {
        // SQLite gives its one lock in no order, so a busy queue could keep a save waiting.
        using var turn = _engine == Engine.Sqlite ? await _sqliteWriters.TakeAsync(cancellation) : null;
        return await RunAsync(
            session =>
                session.InTransactionAsync(async () =>
                {
                    await begin(session);
                    return await work(session);
                }),
            cancellation
        );
    }

    private async Task<T> RunAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation)
    {
        try
        {
            for (var isFirstTry = true; ; isFirstTry = false)
            {
                await using var connection = await source.OpenConnectionAsync(cancellation);
                var session = new Session(connection, cancellation);
                try
                {
                    await MigrateAsync(connection, cancellation);
                    return await work(session);
                }
                catch (DbException e) when (isFirstTry && !session.HasCommitted && IsStale(connection, e))
                {
                    // The pool kept this connection from before a restart of the server, and has now let go of all such.
                }
            }
        }
        catch (Exception e) when (e is PromptStoreException || IsOfDatabase(e))
        {
            // The database that comes back may be another one.
            _isMigrated = false;
            if (e is PromptStoreException)
            {
                throw;
            }

            throw Explain(e);
        }
    }

    private static bool IsStale(DbConnection connection, DbException failure) =>
        connection.State != ConnectionState.Open && failure.InnerException is not TimeoutException;

    private async Task MigrateAsync(DbConnection connection, CancellationToken cancellation)
    {
        if (_isMigrated)
        {
            return;
        }

        var session = new Session(connection, cancellation);
        var engine = _engine ??= await Engine.OfAsync(connection, session);
        await Schema.MigrateAsync(session, engine, MayMigrate);
        _isMigrated = true;
    }
}
