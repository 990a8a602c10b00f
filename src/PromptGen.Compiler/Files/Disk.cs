using System.Collections.Concurrent;
using PromptGen.Shared;

namespace PromptGen.Compiler.Files;

/// <summary>
/// The real files, each read once, for any number of threads. No file is opened unless, with links followed, it lies in an allowed folder.
/// </summary>
internal sealed class Disk(IEnumerable<string> allowedFolders) : IFileTree
{
    private readonly List<string> _allowed = [.. allowedFolders.Select(folder => Links.RealPath(folder) ?? folder)];
    private readonly ConcurrentDictionary<string, IReadOnlyList<FolderEntry>> _listings = new();
    private readonly ConcurrentDictionary<string, string?> _realFolders = new();
    private readonly ConcurrentDictionary<string, FileContent> _contents = new();
    private readonly ConcurrentDictionary<string, SourceFile> _files = new();

    public Disk(ProjectSpec project)
        : this(project.AllowedFolders) { }

    /// <summary>The files read so far, or refused, in no order.</summary>
    public IEnumerable<string> FilesRead => _contents.Keys;

    public IEnumerable<string> FoldersListed => _listings.Keys;

    public IReadOnlyList<FolderEntry> List(string folder) => _listings.GetOrAdd(folder, _ => Try(() => ReadEntries(folder)) ?? []);

    public FileFault? FaultOf(string folder)
    {
        if (Links.IsLoop(folder, RealFolder))
        {
            return new(FaultKind.LinkLoop);
        }

        return RealFolder(folder) is { } real && IsAllowed(real) ? null : new(FaultKind.Outside);
    }

    public SourceFile Read(string path) => _files.GetOrAdd(path, _ =>
        {
            var (bytes, fault) = ReadBytes(path);
            return fault is null ? Decode(path, bytes) : new(path, "", fault);
        });

    public FileContent ReadBytes(string path) => _contents.GetOrAdd(path, _ => Try(() => Load(path)) ?? new(FaultKind.Unreadable));

    /// <summary>Has a file read again when it is next asked for.</summary>
    public void Forget(string path)
    {
        _contents.TryRemove(path, out _);
        _files.TryRemove(path, out _);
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

        // Names alone, since a FileSystemInfo would ask the system about each entry.
        var files = Directory.GetFiles(folder + "/").Select(path => new FolderEntry(Path.GetFileName(path), IsFolder: false));
        var folders = Directory.GetDirectories(folder + "/").Select(path => new FolderEntry(Path.GetFileName(path), IsFolder: true));
        var entries = files.Concat(folders);
        return [.. entries.OrderBy(entry => entry.Name, StringComparer.Ordinal)];
    }

    private FileContent Load(string path)
    {
        var real = RealFolder(Paths.Folder(path)) is { } folder ? Links.RealChild(folder, Paths.Name(path)) : null;
        if (real is null || !IsAllowed(real))
        {
            return new(real is null ? FaultKind.LinkLoop : FaultKind.Outside);
        }

        // A pipe or a device has no length, and opening it could wait for ever.
        return new FileInfo(real).Length switch
        {
            0 => new([], null),
            > Limits.FileBytes => new(FaultKind.TooLarge),
            _ => new(File.ReadAllBytes(real), null),
        };
    }

    private bool IsAllowed(string realPath) => _allowed.Exists(folder => Paths.IsUnder(realPath, folder));

    private string? RealFolder(string folder) => _realFolders.GetOrAdd(folder, _ => Try(() => Links.RealPath(folder + "/")));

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

/// <summary>A file's bytes, or why there are none.</summary>
internal sealed record FileContent(byte[] Bytes, FileFault? Fault)
{
    public FileContent(FaultKind fault)
        : this([], new FileFault(fault)) { }
}
