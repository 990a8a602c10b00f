using PromptGen.Compiler.Files;

namespace PromptGen.Cli;

/// <summary>Reads and writes the files that the command line names.</summary>
internal static class UserFiles
{
    public const string StandardInput = "-";

    public static string Here => Full(".");

    public static string Full(string path) => Paths.Combine(Paths.Normalize(Environment.CurrentDirectory), path);

    /// <summary>The full path that <c>--output</c> names, or null for standard output.</summary>
    public static string? Output(string? path) => path is null or "-" ? null : Full(path);

    /// <summary>A path as the user would type it from here.</summary>
    public static string Shown(string path) => Paths.Relative(Here, path) is { Length: > 0 } relative ? relative : ".";

    /// <summary>A path, and then each folder above it.</summary>
    public static IEnumerable<string> Upwards(string path)
    {
        yield return path;
        while (Paths.Folder(path) != path)
        {
            path = Paths.Folder(path);
            yield return path;
        }
    }

    public static SourceFile Read(string path) => Disk.Decode(Full(path == StandardInput ? "stdin" : path), ReadBytes(path));

    public static byte[] ReadBytes(string path)
    {
        if (path != StandardInput && !File.Exists(Full(path)))
        {
            throw Directory.Exists(Full(path))
                ? new(ExitCode.Unreadable, $"{path.Quoted()} is a folder. Name a file.")
                : Failure.NotFound(path);
        }

        using var stream = path == StandardInput ? Console.OpenStandardInput() : File.OpenRead(Full(path));
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <summary>Writes a whole file or none of it.</summary>
    public static void Write(string path, string text) => GuardWrite(path, () =>
        {
            if (IsWrittenInPlace(path))
            {
                File.WriteAllText(path, text);
            }
            else
            {
                AtomicFile.Write(path, text);
            }
        });

    /// <summary>Writes files and their folders. It replaces none until all have proved writable.</summary>
    public static void WriteAll(IReadOnlyList<(string Path, string Text)> files)
    {
        foreach (var (path, _) in files)
        {
            GuardWrite(path, () =>
            {
                Directory.CreateDirectory(Paths.Folder(path));
                Probe(path);
            });
        }

        foreach (var (path, text) in files)
        {
            Write(path, text);
        }
    }

    /// <summary>Ends the run if a file could not be written, and leaves it as it is.</summary>
    public static void DemandWritable(string path)
    {
        if (!IsWrittenInPlace(path))
        {
            GuardWrite(path, () => Probe(path));
        }
    }

    // A device or a pipe, which has no length, must be written to and not replaced.
    private static bool IsWrittenInPlace(string path) => path.HasAt(0, "/dev/") || new FileInfo(path) is { Exists: true, Length: 0 };

    private static void Probe(string path)
    {
        var options = Path.Exists(path) ? FileOptions.None : FileOptions.DeleteOnClose;
        new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, 1, options).Dispose();
    }

    private static void GuardWrite(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new Failure(ExitCode.Unwritable, $"{Shown(path).Quoted()} cannot be written. {ReasonFor(path, e)}");
        }
    }

    private static string ReasonFor(string path, Exception failure)
    {
        if (Directory.Exists(path))
        {
            return "It is a folder.";
        }

        return Directory.Exists(Paths.Folder(path)) ? failure.Message : "Its folder does not exist.";
    }
}
