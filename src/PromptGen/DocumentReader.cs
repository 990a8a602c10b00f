using PromptGen.Shared;

namespace PromptGen;

/// <summary>Finds and decodes the files for <see cref="PromptDocument.FromFiles"/>.</summary>
internal static class DocumentReader
{
    public static PromptDocument[] Read(string directory, string[] globs)
    {
        PromptDocument ReadDocument(string path) => new(Path.GetRelativePath(directory, path).Replace('\\', '/'), ReadText(path));
        var paths = globs.SelectMany(glob => Find(directory, glob)).Distinct();
        return [.. paths.Select(ReadDocument)];
    }

    private static IEnumerable<string> Find(string directory, string glob)
    {
        var literal = Path.GetFullPath(glob.Replace('\\', '/'), directory);
        if (File.Exists(literal))
        {
            return [literal];
        }

        var (spelled, segments) = Glob.Split(glob);
        var start = Path.GetFullPath(spelled + ".", directory);
        List<string> Match(bool ignoreCase) =>
            Glob.Match(segments, folder => List(Path.Join(start, folder)), ignoreCase)
            ?? throw new IOException($"'{glob}' enters more than {Glob.MostFolders} folders. Narrow it.");

        var matches = Match(ignoreCase: false);
        if (matches.Count == 0)
        {
            matches = Match(ignoreCase: true);
        }

        if (matches.Count == 0)
        {
            var message = Directory.Exists(literal)
                ? $"'{glob}' is a directory. Name the files in it, as in '{glob.TrimEnd('/', '\\')}/**'."
                : $"No file matches '{glob}' in '{directory}'.";
            throw new FileNotFoundException(message, literal);
        }

        return matches.Select(match => Path.GetFullPath(match, start));
    }

    private static FolderEntry[] List(string path)
    {
        var folder = new DirectoryInfo(Path.TrimEndingDirectorySeparator(path));
        if (folder.LinkTarget is not null && Links.IsLoop(folder.FullName.Replace('\\', '/'), Links.RealPath))
        {
            throw new IOException($"'{folder.FullName}' is a link that leads round in a loop. Remove the link, or narrow the glob.");
        }

        return folder.Exists
            ? [.. folder.EnumerateFileSystemInfos().Select(entry => new FolderEntry(entry.Name, entry is DirectoryInfo))]
            : [];
    }

    private static string ReadText(string path) =>
        TextDecoder.Decode(File.ReadAllBytes(path)) switch
        {
            (Decoding.Text, var text, _) => text,
            (Decoding.Binary, _, _) => throw new IOException($"'{path}' is a binary file, and a prompt holds only text. Leave it out."),
            (Decoding.UnmarkedUtf16, _, _) => throw new IOException(
                $"'{path}' looks like UTF-16 with no byte-order mark. Save it as UTF-8."
            ),
            (_, _, var line) => throw new IOException($"'{path}' is not valid UTF-8 at its line {line + 1}. Save it as UTF-8."),
        };
}
