using PromptGen.Compiler.Files;
using PromptGen.Shared;

namespace PromptGen.Cli.Lsp.State;

/// <summary>
/// A project's files on disk. Their line ends are dropped, so that a location's offsets are those of its file's text.
/// A file whose text is unchanged stays the same object, and so keeps its parses.
/// </summary>
internal sealed class SavedFiles(ProjectSpec spec, SavedFiles? earlier)
{
    private readonly Dictionary<string, SourceFile> _files = [];
    private readonly Dictionary<string, SourceFile> _former = earlier?._files ?? [];

    public Disk Disk { get; } = new(spec);

    public SourceFile Read(string path)
    {
        if (!_files.TryGetValue(path, out var file))
        {
            var saved = Disk.Read(path);
            file = new(path, saved.Text, saved.Fault);
            file = _former.Remove(path, out var former) && former.Equals(file) ? former : file;
            _files[path] = file;
        }

        return file;
    }

    public bool HasRead(string path) => _files.ContainsKey(path);

    /// <summary>Whether the disk still has the text that was read.</summary>
    public bool IsCurrent(string path) => new Disk(spec).Read(path).Text == Read(path).Text;

    /// <summary>Has a file read again, and gives whether it was ever read.</summary>
    public bool Forget(string path)
    {
        Disk.Forget(path);
        if (!_files.Remove(path, out var file))
        {
            return false;
        }

        _former[path] = file;
        return true;
    }

    /// <summary>Whether a lookup has seen a folder otherwise than it now is, as far as this path goes.</summary>
    public bool IsListingStale(string path)
    {
        var exists = Path.Exists(path);
        if (Disk.FoldersListed.Contains(Paths.Folder(path)) && IsListed(Disk.List(Paths.Folder(path)), path) != exists)
        {
            return true;
        }

        // A folder that is moved or replaced may be the only thing that a watcher reports.
        return !File.Exists(path) && Disk.FoldersListed.Any(folder => Paths.IsUnder(folder, path));
    }

    private static bool IsListed(IReadOnlyList<FolderEntry> entries, string path)
    {
        var name = Paths.Name(path);
        return entries.Any(entry => entry.Name == name);
    }
}
