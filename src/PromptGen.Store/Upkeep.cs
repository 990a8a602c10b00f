using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Logging;
using PromptGen.Data;
using PromptGen.Live;
using PromptGen.Recording;

namespace PromptGen;

/// <summary>A store's work in the background: polling, writing the queue, and deleting what has expired.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The source has no timer, and work that outlasts a shutdown still reads its token.")]
internal sealed class Upkeep(
    Database database,
    Catalog catalog,
    LiveState live,
    Recorder recorder,
    PromptStoreOptions options,
    ILogger logger
)
{
    private static readonly TimeSpan ExpiryInterval = TimeSpan.FromHours(1);
    private static readonly TimeSpan ExpiryPause = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TimeSpan _pollInterval = options.PollInterval;
    private readonly TimeSpan? _retention = options.Retention;
    private Task _work = Task.CompletedTask;

    /// <summary>Gives the first poll.</summary>
    public Task Start()
    {
        // The work outlives whatever request first needed the store, and must not join its trace or its transaction.
        using var flow = ExecutionContext.IsFlowSuppressed() ? (AsyncFlowControl?)null : ExecutionContext.SuppressFlow();
        var first = Task.Run(PollAsync);
        _work = Task.WhenAll(
            Task.Run(() => KeepPollingAsync(first)),
            Task.Run(() => recorder.RunAsync(_stop.Token)),
            Task.Run(KeepExpiringAsync)
        );
        return first;
    }

    public async Task StopAsync()
    {
        await _stop.CancelAsync().ConfigureAwait(false);
        await _work.ConfigureAwait(false);
    }

    private async Task PollAsync()
    {
        await live.RefreshAsync(_stop.Token);
        if (!_reached.Task.IsCompleted)
        {
            await NoteDeploymentAsync();
            _reached.SetResult();
        }
    }

    private async Task KeepPollingAsync(Task first)
    {
        // A refresh logs its own failure, and keeps it for the health check.
        await first.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        while (true)
        {
            await Task.Delay(_pollInterval, _stop.Token);
            await PollAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task NoteDeploymentAsync()
    {
        try
        {
            await Deployment.NoteAsync(database, catalog, _stop.Token);
        }
        catch (PromptStoreException e)
        {
            logger.DeploymentNotNoted(e);
        }
    }

    private async Task KeepExpiringAsync()
    {
        await _reached.Task.WaitAsync(_stop.Token);
        while (_retention is { } retention && retention < DateTimeOffset.UtcNow - DateTimeOffset.UnixEpoch)
        {
            var isDone = await ExpireSomeAsync(DateTimeOffset.UtcNow - retention);
            await Task.Delay(isDone ? ExpiryInterval : ExpiryPause, _stop.Token);
        }
    }

    private async Task<bool> ExpireSomeAsync(DateTimeOffset time)
    {
        try
        {
            // Looked at first, so that a store with nothing to delete takes no lock.
            return !await database.ReadAsync(session => ExecutionRows.HasExpiredAsync(session, time), _stop.Token)
                || await database.WriteAsync(session => ExecutionRows.ExpireSomeAsync(session, time), _stop.Token);
        }
        catch (PromptStoreException e)
        {
            logger.ExpiryFailed(e);
            return true;
        }
    }
}
