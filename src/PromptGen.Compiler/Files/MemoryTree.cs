using PromptGen.Shared;

namespace PromptGen.Compiler.Files;

/// <summary>A file or folder that the build saw, and what was wrong with it.</summary>
internal sealed record KnownPath(string Path, bool IsFolder = false, FileFault? Fault = null)
{
    /// <summary>The text of a file that the C# compiler cannot be given, because its command line has no way to spell the path.</summary>
    public string? Text { get; init; }
}

/// <summary>A tree made of the given paths and the folders above them.</summary>
internal sealed class MemoryTree : IFileTree
{
    private readonly Dictionary<string, SortedDictionary<string, bool>> _folders = [];
    private readonly Dictionary<string, FileFault> _faults = [];

    public MemoryTree(IEnumerable<KnownPath> paths)
    {
        foreach (var known in paths)
        {
            if (known.Fault is not null)
            {
                _faults[known.Path] = known.Fault;
            }

            AddWithFolders(known.Path, known.IsFolder);
        }
    }

    public IReadOnlyList<FolderEntry> List(string folder) =>
        _folders.TryGetValue(folder, out var entries) ? [.. entries.Select(entry => new FolderEntry(entry.Key, entry.Value))] : [];

    /// <summary>The fault of a folder, or of a file.</summary>
    public FileFault? FaultOf(string folder) => _faults.TryGetValue(folder, out var fault) ? fault : null;

    private void AddWithFolders(string path, bool isFolder)
    {
        var folder = Paths.Folder(path);
        if (folder == path)
        {
            return;
        }

        if (!_folders.TryGetValue(folder, out var entries))
        {
            entries = new(StringComparer.Ordinal);
            _folders[folder] = entries;
            AddWithFolders(folder, isFolder: true);
        }

        entries[Paths.Name(path)] = isFolder;
    }
}
