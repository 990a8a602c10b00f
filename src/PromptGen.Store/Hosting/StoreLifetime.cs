using Microsoft.Extensions.Hosting;

namespace PromptGen.Hosting;

/// <summary>Makes a host open the store as it starts, and write the queue once all its other services have stopped.</summary>
internal sealed class StoreLifetime(PromptStore store) : IHostedLifecycleService
{
    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => store.TryFlushAsync(cancellationToken);
}
