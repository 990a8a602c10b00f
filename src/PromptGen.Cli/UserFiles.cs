using PromptGen.Compiler.Files;

namespace PromptGen.Cli;

/// <summary>Reads and writes the files that the command line names.</summary>
internal static class UserFiles
{
    public const string StandardInput = "-";

    public static string Here => Full(".");

    public static string Full(string path) => Paths.Combine(Paths.Normalize(Environment.CurrentDirectory), path);

    /// <summary>A path as the user would type it from here.</summary>
    public static string Shown(string path) => Paths.Relative(Here, path) is { Length: > 0 } relative ? relative : ".";

    public static SourceFile Read(string path)
    {
        if (path != StandardInput && !File.Exists(Full(path)))
        {
            throw Directory.Exists(Full(path)) ? new(ExitCode.Unreadable, $"{path.Quoted()} is a folder. Name a file.") : Failure.NotFound(path);
        }

        using var stream = path == StandardInput ? Console.OpenStandardInput() : File.OpenRead(Full(path));
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return Disk.Decode(Full(path == StandardInput ? "stdin" : path), bytes.ToArray());
    }

    /// <summary>Writes a whole file or none of it.</summary>
    public static void Write(string path, string text, bool createFolder = false)
    {
        try
        {
            if (createFolder)
            {
                Directory.CreateDirectory(Paths.Folder(path));
            }

            // A device or a pipe, which has no length, must be written to and not replaced.
            if (path.HasAt(0, "/dev/") || new FileInfo(path) is { Exists: true, Length: 0 })
            {
                File.WriteAllText(path, text);
            }
            else
            {
                AtomicFile.Write(path, text);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = Directory.Exists(path) ? "It is a folder." : !Directory.Exists(Paths.Folder(path)) ? "Its folder does not exist." : e.Message;
            throw new Failure(ExitCode.Unwritable, $"{Shown(path).Quoted()} cannot be written. {reason}");
        }
    }
}
