using PromptGen.Cli.Lsp.Protocol;

namespace PromptGen.Cli.Lsp.State;

/// <summary>Watches the folders that the editor does not.</summary>
/// <param name="onChange">Takes each path and what became of it.</param>
/// <param name="onOverflow">Is told when changes came too fast to be listed.</param>
internal sealed class DiskWatchers(Action<string, FileChange> onChange, Action onOverflow) : IDisposable
{
    private readonly Dictionary<string, FileSystemWatcher?> _watchers = [];
    private bool _isDisposed;

    public void Watch(IReadOnlyList<string> folders)
    {
        lock (_watchers)
        {
            bool IsOutermost(string folder) => !folders.Any(outer => outer != folder && Paths.IsUnder(folder, outer));
            var wanted = folders.Where(folder => !_isDisposed && IsOutermost(folder) && Directory.Exists(folder)).ToHashSet();
            foreach (var folder in _watchers.Keys.Except(wanted).ToList())
            {
                _watchers.Remove(folder, out var watcher);
                watcher?.Dispose();
            }

            foreach (var folder in wanted.Except(_watchers.Keys).ToList())
            {
                _watchers[folder] = Start(folder);
            }
        }
    }

    public void Dispose()
    {
        _isDisposed = true;
        Watch([]);
    }

    private FileSystemWatcher? Start(string folder)
    {
        void Report(string path, FileChange change) => onChange(FileUris.Local.FromNative(path), change);

        FileSystemWatcher? watcher = null;
        try
        {
            watcher = new(folder) { IncludeSubdirectories = true };
            watcher.Created += (_, e) => Report(e.FullPath, FileChange.Created);
            watcher.Changed += (_, e) => Report(e.FullPath, FileChange.Changed);
            watcher.Deleted += (_, e) => Report(e.FullPath, FileChange.Deleted);
            watcher.Renamed += (_, e) => Report(e.OldFullPath, FileChange.Deleted);
            watcher.Renamed += (_, e) => Report(e.FullPath, FileChange.Created);
            watcher.Error += (_, e) => ReportError(e.GetException());
            watcher.EnableRaisingEvents = true;
            return watcher;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            watcher?.Dispose();
            Console.Error.WriteLine(
                $"promptgen: {folder.Quoted()} is not watched, so a file counts once it is opened or saved. {e.Message}"
            );
            return null;
        }
    }

    private void ReportError(Exception error)
    {
        if (error is InternalBufferOverflowException)
        {
            onOverflow();
        }
    }
}
