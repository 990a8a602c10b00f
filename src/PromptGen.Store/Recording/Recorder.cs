using System.Data.Common;
using Microsoft.Extensions.Logging;
using PromptGen.Data;

namespace PromptGen.Recording;

/// <summary>Writes the queue of executions in batches.</summary>
internal sealed class Recorder(Database database, RowMaker rowMaker, int capacity, ILogger logger)
{
    private const int BatchSize = 1_000;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly Turns _flushes = new();
    private volatile TaskCompletionSource _due = NewSignal();
    private volatile string? _problem;
    private long _droppedAndLogged;

    public ExecutionQueue Queue { get; } = new(capacity);

    public string? Problem => _problem;

    public void Add(QueuedExecution execution)
    {
        if (Queue.Add(execution, BatchSize))
        {
            _due.TrySetResult();
        }
    }

    public async Task RunAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            // After a failure the queue is always due, and the database should be left alone for a while.
            var wait = _problem is null ? _due.Task.WaitAsync(Interval, stop) : Task.Delay(Interval, stop);
            await wait.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _due = NewSignal();
            await FlushAsync(stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            LogDropped();
        }
    }

    /// <summary>Writes all that was added before.</summary>
    public async Task FlushAsync(CancellationToken cancellation)
    {
        var end = Queue.Added;
        while (Queue.Removed < end)
        {
            using var turn = await _flushes.TakeAsync(cancellation).ConfigureAwait(false);
            try
            {
                var batch = Queue.Peek((int)Math.Min(BatchSize, end - Queue.Removed));
                await WriteAsync(batch.ConvertAll(rowMaker.Make), cancellation).ConfigureAwait(false);
                _problem = null;
            }
            catch (Exception e) when (!cancellation.IsCancellationRequested)
            {
                if (_problem != e.Message)
                {
                    logger.WriteFailed(e);
                }

                _problem = e.Message;
                throw;
            }
        }
    }

    public void Close()
    {
        Queue.Close();
        LogDropped();
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    // SQL's classes for a value that cannot be stored, as in a database that is not in UTF-8, and for one that is too large.
    private static bool IsAboutValues(PromptStoreException failure) =>
        failure.InnerException is DbException { SqlState: ['2', '2', ..] or ['5', '4', ..] };

    private async Task WriteAsync(List<ExecutionRow> batch, CancellationToken cancellation)
    {
        if (batch.Count == 0)
        {
            return;
        }

        try
        {
            await database.WriteAsync(session => ExecutionRows.AddAsync(session, batch), cancellation).ConfigureAwait(false);
            Queue.Remove(batch.Count);
        }
        catch (PromptStoreException e) when (IsAboutValues(e) && batch.Count == 1)
        {
            Queue.Remove(1, wereDropped: true);
        }
        catch (PromptStoreException e) when (IsAboutValues(e))
        {
            // One bad row must not hold up all that follow.
            await WriteAsync(batch[..(batch.Count / 2)], cancellation).ConfigureAwait(false);
            await WriteAsync(batch[(batch.Count / 2)..], cancellation).ConfigureAwait(false);
        }
    }

    private void LogDropped()
    {
        var total = Queue.Dropped;
        var logged = Interlocked.Exchange(ref _droppedAndLogged, total);
        if (total > logged)
        {
            logger.Dropped(total - logged, total);
        }
    }
}
