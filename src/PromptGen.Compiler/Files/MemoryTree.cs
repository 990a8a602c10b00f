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

            for (
                var (path, isFolder, isNew) = (known.Path, known.IsFolder, true);
                isNew && Paths.Folder(path) != path;
                (path, isFolder) = (Paths.Folder(path), true)
            )
            {
                isNew = !_folders.ContainsKey(Paths.Folder(path));
                var entries = isNew ? _folders[Paths.Folder(path)] = new(StringComparer.Ordinal) : _folders[Paths.Folder(path)];
                entries[Paths.Name(path)] = isFolder;
            }
        }
    }

    public IReadOnlyList<FolderEntry> List(string folder) =>
        _folders.TryGetValue(folder, out var entries) ? [.. entries.Select(entry => new FolderEntry(entry.Key, entry.Value))] : [];

    /// <summary>The fault of a folder, or of a file.</summary>
    public FileFault? FaultOf(string folder) => _faults.TryGetValue(folder, out var fault) ? fault : null;
}
