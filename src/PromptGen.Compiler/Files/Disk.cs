using PromptGen.Shared;

namespace PromptGen.Compiler.Files;

/// <summary>The real files, each read once. No file is opened unless, with links followed, it lies in an allowed folder.</summary>
internal sealed class Disk(ProjectSpec project) : IFileTree
{
    private readonly List<string> _allowed = [.. project.AllowedFolders.Select(folder => Links.RealPath(folder) ?? folder)];
    private readonly Dictionary<string, IReadOnlyList<FolderEntry>> _listings = [];
    private readonly Dictionary<string, string?> _realFolders = [];
    private readonly Dictionary<string, (byte[] Bytes, FileFault? Fault)> _contents = [];
    private readonly Dictionary<string, SourceFile> _files = [];

    /// <summary>The files read so far, or refused.</summary>
    public IReadOnlyCollection<string> FilesRead => _contents.Keys;

    public IReadOnlyCollection<string> FoldersListed => _listings.Keys;

    public IReadOnlyList<FolderEntry> List(string folder)
    {
        if (!_listings.TryGetValue(folder, out var entries))
        {
            entries = Try(() => ReadEntries(folder)) ?? [];
            _listings[folder] = entries;
        }

        return entries;
    }

    public FileFault? FaultOf(string folder)
    {
        if (Links.IsLoop(folder, RealFolder))
        {
            return new(FaultKind.LinkLoop);
        }

        return RealFolder(folder) is { } real && IsAllowed(real) ? null : new(FaultKind.Outside);
    }

    public SourceFile Read(string path)
    {
        if (!_files.TryGetValue(path, out var file))
        {
            var (bytes, fault) = ReadBytes(path);
            file = fault is null ? Decode(path, bytes) : new(path, "", fault);
            _files[path] = file;
        }

        return file;
    }

    public (byte[] Bytes, FileFault? Fault) ReadBytes(string path)
    {
        if (!_contents.TryGetValue(path, out var content))
        {
            content = Try<(byte[], FileFault?)?>(() => Load(path)) ?? ([], new(FaultKind.Unreadable));
            _contents[path] = content;
        }

        return content;
    }

    /// <summary>Has a file read again when it is next asked for.</summary>
    public void Forget(string path)
    {
        _contents.Remove(path);
        _files.Remove(path);
    }

    public static SourceFile Decode(string path, byte[] bytes) =>
        TextDecoder.Decode(bytes) switch
        {
            (Decoding.Text, var text, _) => new(path, text),
            (Decoding.LegacyEncoding, _, var line) => new(path, "", new(FaultKind.LegacyEncoding, line)),
            (Decoding.UnmarkedUtf16, _, _) => new(path, "", new(FaultKind.UnmarkedUtf16)),
            _ => new(path, "", new(FaultKind.Binary)),
        };

    private static IReadOnlyList<FolderEntry> ReadEntries(string folder)
    {
        if (!Directory.Exists(folder + "/"))
        {
            return [];
        }

        var found = new DirectoryInfo(folder + "/").EnumerateFileSystemInfos();
        var entries = found.Select(info => new FolderEntry(info.Name, info is DirectoryInfo));
        return [.. entries.OrderBy(entry => entry.Name, StringComparer.Ordinal)];
    }

    private (byte[], FileFault?) Load(string path)
    {
        var real = RealFolder(Paths.Folder(path)) is { } folder ? Links.RealChild(folder, Paths.Name(path)) : null;
        if (real is null || !IsAllowed(real))
        {
            return ([], new(real is null ? FaultKind.LinkLoop : FaultKind.Outside));
        }

        // A pipe or a device has no length, and opening it could wait for ever.
        return new FileInfo(real).Length switch
        {
            0 => ([], null),
            > Limits.FileBytes => ([], new(FaultKind.TooLarge)),
            _ => (File.ReadAllBytes(real), null),
        };
    }

    private bool IsAllowed(string realPath) => _allowed.Exists(folder => Paths.IsUnder(realPath, folder));

    private string? RealFolder(string folder)
    {
        if (!_realFolders.TryGetValue(folder, out var real))
        {
            real = Try(() => Links.RealPath(folder + "/"));
            _realFolders[folder] = real;
        }

        return real;
    }

    private static T? Try<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e)
            when ((e.InnerException ?? e) is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException
                || e is UnauthorizedAccessException
            )
        {
            return default;
        }
    }
}
