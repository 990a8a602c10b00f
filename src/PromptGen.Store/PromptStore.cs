using System.Data.Common;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using PromptGen.Data;
using PromptGen.Live;
using PromptGen.Recording;

namespace PromptGen;

/// <summary>
/// Revisions of prompts, what is live, and the record of calls. It is safe to use from many threads, and many processes can share
/// its database. A method that needs the database throws <see cref="PromptStoreException"/> while that cannot be used.
/// </summary>
public sealed partial class PromptStore : IAsyncDisposable, IDisposable
{
    private readonly Database _database;
    private readonly Catalog _catalog;
    private readonly LiveState _live;
    private readonly Recorder _recorder;
    private readonly Upkeep _upkeep;
    private readonly TimeSpan _startTimeout;
    private readonly TimeSpan _shutdownTimeout;
    private readonly Lazy<Task> _closing;

    /// <summary>It touches no database, and does nothing in the background until it is started.</summary>
    internal PromptStore(DbDataSource dataSource, Catalog catalog, PromptStoreOptions options)
    {
        Logger = options.LoggerFactory?.CreateLogger("PromptGen.Store") ?? NullLogger.Instance;
        KeepsText = options.KeepText;
        _database = new(dataSource);
        _catalog = catalog;
        _live = new(_database, catalog, Logger);
        _recorder = new(_database, new(catalog, options.Prices), options.QueueCapacity, Logger);
        _upkeep = new(_database, catalog, _live, _recorder, options, Logger);
        _startTimeout = options.StartTimeout;
        _shutdownTimeout = options.ShutdownTimeout;
        _closing = new(CloseAsync);
        _noteFailure = (prompt, exception) => (prompt.Tag as Side)?.NoteFailure(Logger, exception);
    }

    /// <summary>How the store is doing in this process.</summary>
    public PromptStoreHealth Health
    {
        get
        {
            var sides = _live.Entries.Values.SelectMany(entry => entry.Sides).ToList();
            return new()
            {
                Problem = _live.Problem ?? _recorder.Problem,
                RefreshedAt = _live.RefreshedAt,
                Unfit = [.. sides.Where(side => side.Misfit is not null).Select(side => side.Name).Distinct()],
                Behind = [.. sides.Where(side => side.IsBehind).Select(side => side.Name).Distinct()],
                Queued = _recorder.Queue.Count,
                Dropped = _recorder.Queue.Dropped,
            };
        }
    }

    internal ILogger Logger { get; }

    internal bool KeepsText { get; }

    private Database Database
    {
        get
        {
            ObjectDisposedException.ThrowIf(_closing.IsValueCreated, this);
            return _database;
        }
    }

    /// <summary>
    /// Opens a store in a SQLite file, which is made if it is missing. Where the database cannot be read, the store gives the
    /// compiled prompts, keeps trying, and says so in <see cref="Health"/>.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="catalog">The compiled prompts: <c>PromptCatalog.All</c>, or several of them joined.</param>
    /// <param name="options">The settings.</param>
    /// <param name="cancellationToken">Cancels the opening.</param>
    /// <exception cref="InvalidOperationException">A prompt's project is not editable.</exception>
    /// <exception cref="PromptStoreException">The database has a newer schema, or is of another kind.</exception>
    public static Task<PromptStore> OpenAsync(
        string path,
        IEnumerable<PromptInfo> catalog,
        PromptStoreOptions? options = null,
        CancellationToken cancellationToken = default
    ) => OpenAsync(new SqliteFile(path), catalog, options, cancellationToken);

    /// <summary>Opens a store in a PostgreSQL or SQLite database, as the overload with a path does.</summary>
    /// <param name="dataSource">Such as an <c>NpgsqlDataSource</c>. Dispose it after the store.</param>
    /// <param name="catalog">The compiled prompts: <c>PromptCatalog.All</c>, or several of them joined.</param>
    /// <param name="options">The settings.</param>
    /// <param name="cancellationToken">Cancels the opening.</param>
    /// <exception cref="InvalidOperationException">A prompt's project is not editable.</exception>
    /// <exception cref="PromptStoreException">The database has a newer schema, or is of another kind.</exception>
    public static async Task<PromptStore> OpenAsync(
        DbDataSource dataSource,
        IEnumerable<PromptInfo> catalog,
        PromptStoreOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(dataSource);
        var store = new PromptStore(dataSource, Catalog.Of(catalog), options ?? new());
        var failure = await store.StartAsync(cancellationToken).ConfigureAwait(false);
        if (failure is PromptStoreException { IsRefusal: true } || cancellationToken.IsCancellationRequested)
        {
            await store.DisposeAsync().ConfigureAwait(false);
            throw failure as PromptStoreException ?? (Exception)new OperationCanceledException(cancellationToken);
        }

        return store;
    }

    /// <summary>Takes up other processes' changes now, and not at the next poll.</summary>
    public Task RefreshAsync(CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(_closing.IsValueCreated, this);
        return _live.RefreshAsync(cancellationToken);
    }

    /// <summary>Writes the queue and stops polling. <c>Resolve</c> goes on with the last snapshot.</summary>
    public ValueTask DisposeAsync() => new(_closing.Value);

    /// <inheritdoc cref="DisposeAsync"/>
    public void Dispose() => _closing.Value.GetAwaiter().GetResult();

    /// <summary>Starts the work in the background, waits a while for the first snapshot, and gives what kept it from coming.</summary>
    internal async Task<Exception?> StartAsync(CancellationToken cancellation)
    {
        var first = _upkeep.Start().WaitAsync(_startTimeout, cancellation);
        await first.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return first.Exception?.InnerException;
    }

    /// <summary>Writes what it can of the queue within the time for a shutdown. The recorder has logged any failure.</summary>
    internal async Task TryFlushAsync(CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(_shutdownTimeout);
        await _recorder.FlushAsync(limit.Token).WaitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task CloseAsync()
    {
        using var limit = new CancellationTokenSource(_shutdownTimeout);
        await TryFlushAsync(limit.Token).ConfigureAwait(false);
        await _upkeep.StopAsync().WaitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _recorder.Close();
    }
}
