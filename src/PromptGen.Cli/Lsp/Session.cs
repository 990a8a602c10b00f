using System.Threading.Channels;
using PromptGen.Cli.Lsp.Features;
using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Cli.Lsp.State;

namespace PromptGen.Cli.Lsp;

/// <summary>
/// Does all compiling, one job at a time and in the order of the messages. Edits are taken in at once, and each cancels the jobs before it.
/// </summary>
internal sealed class Session : IDisposable
{
    // A checkout or a build changes many files, and an editor may save through a temporary one.
    private static readonly TimeSpan SettlingTime = TimeSpan.FromMilliseconds(100);

    private readonly Channel<Func<Task>> _jobs = Channel.CreateUnbounded<Func<Task>>(new() { SingleReader = true });
    private readonly Publisher _publisher = new();
    private readonly DiskWatchers _watchers;
    private readonly Timer _settling;
    private readonly object _gate = new();
    private CancellationTokenSource _untilEdit = new();
    private OpenFiles _open = OpenFiles.None;
    private OpenFiles _announced = OpenFiles.None;
    private bool _clientWatches;
    private bool _hasNewPrompts;
    private bool _hasNewFiles;
    private bool _isDisposed;

    public Session(Client client, IEnumerable<string> folders)
    {
        Client = client;
        _clientWatches = client.Abilities.WatchesFiles;
        _watchers = new(NoteChange, () => AfterSettling(Solution.NoteUnknownChanges));
        _settling = new(_ => Refresh());
        folders.ToList().ForEach(Solution.AddFolder);
        _ = Task.Run(WorkAsync);
    }

    public Client Client { get; }

    public Solution Solution { get; } = new();

    public async Task StartAsync()
    {
        Refresh();
        if (Client.Abilities.WatchesFiles && !await Client.WatchAllFilesAsync())
        {
            _clientWatches = false;
            AfterSettling(Solution.NoteUnknownChanges);
        }
    }

    /// <summary>Changes the open documents, and has the diagnostics follow.</summary>
    public void Update(Func<OpenFiles, OpenFiles> change, bool isEdit = false)
    {
        lock (_gate)
        {
            _open = change(_open);
            if (isEdit)
            {
                _untilEdit.Cancel();
                _untilEdit = new();
            }

            var (open, outdated) = (_open, _untilEdit.Token);
            _jobs.Writer.TryWrite(() => CatchUpAsync(open, outdated));
        }
    }

    public void Refresh() => Update(open => open);

    public void NoteChange(string path, FileChange change) => AfterSettling(() => Solution.NoteChange(path, change));

    /// <summary>Answers from the text as it is at this call.</summary>
    /// <param name="answer">Works out the answer.</param>
    /// <param name="outlivesEdits">The answer is wanted even if the user types on, as completions are.</param>
    /// <param name="cancellation">The client's own.</param>
    public Task<T> AskAsync<T>(Func<Snapshot, T> answer, bool outlivesEdits, CancellationToken cancellation)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_gate)
        {
            var (open, outdated) = (_open, outlivesEdits ? default : _untilEdit.Token);
            _jobs.Writer.TryWrite(async () =>
            {
                using var either = CancellationTokenSource.CreateLinkedTokenSource(outdated, cancellation);
                try
                {
                    await CatchUpAsync(open, either.Token);
                    result.SetResult(answer(new(Solution, open, Client.Abilities, either.Token)));
                }
                catch (Exception e)
                {
                    result.SetException(e is OperationCanceledException && !cancellation.IsCancellationRequested ? Errors.Outdated() : e);
                }
            });
        }

        return result.Task;
    }

    public void Dispose()
    {
        _watchers.Dispose();
        lock (_gate)
        {
            _isDisposed = true;
            _jobs.Writer.TryComplete();
            _untilEdit.Cancel();
            _settling.Dispose();
        }
    }

    private void AfterSettling(Action note)
    {
        note();
        lock (_gate)
        {
            if (!_isDisposed)
            {
                _settling.Change(SettlingTime, Timeout.InfiniteTimeSpan);
            }
        }
    }

    private async Task WorkAsync()
    {
        await foreach (var job in _jobs.Reader.ReadAllAsync())
        {
            try
            {
                await job();
            }
            catch (OperationCanceledException)
            {
                // The edit that cancelled it has queued a job of its own.
            }
            catch (Exception e)
            {
                await Console.Error.WriteLineAsync($"promptgen: This is a bug in PromptGen. Please report it with the files. {e}");
            }
        }
    }

    private async Task CatchUpAsync(OpenFiles open, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (hasNewFiles, problems) = Solution.Refresh();
        _hasNewFiles |= hasNewFiles;
        foreach (var problem in problems)
        {
            await Client.ShowAsync(Severity.Warning, problem);
        }

        if (hasNewFiles)
        {
            _watchers.Watch(Solution.FoldersToWatch(_clientWatches));
        }

        foreach (var project in Solution.Projects)
        {
            _hasNewPrompts |= project.Update(open, cancellation);
        }

        await PublishAsync(open);
        await AnnounceAsync(open);
        cancellation.ThrowIfCancellationRequested();
        foreach (var project in Solution.Projects)
        {
            await (project.UpdateLock() ? PublishAsync(open) : Task.CompletedTask);
        }
    }

    private async Task PublishAsync(OpenFiles open)
    {
        foreach (var problems in _publisher.News(Solution, open))
        {
            await Client.PublishAsync(problems);
        }
    }

    // An editor asks again by itself only about the document that was edited.
    private async Task AnnounceAsync(OpenFiles open)
    {
        if (_hasNewFiles)
        {
            Client.RefreshTokens();
        }

        if (_hasNewPrompts || _hasNewFiles)
        {
            Client.RefreshLenses();
        }

        if (_hasNewPrompts || _hasNewFiles || open != _announced)
        {
            await Client.TellOfCompilingAsync();
        }

        _announced = open;
        _hasNewPrompts = false;
        _hasNewFiles = false;
    }
}
