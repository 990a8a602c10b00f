namespace PromptGen.Shared;

/// <summary>A name in a folder. It is a class because LINQ over a struct must be compiled anew in every build.</summary>
internal sealed record FolderEntry(string Name, bool IsFolder);

/// <summary>
/// The glob rules of <c>Embed:</c> and <c>PromptDocument.FromFiles</c>: <c>*</c> and <c>?</c> within a name, <c>**</c> for any
/// folders. A wildcard skips dot files and the folders <c>bin</c> and <c>obj</c>; a pattern that spells them out finds them.
/// </summary>
internal static class Glob
{
    /// <summary>How many folders one glob may enter. Links can make a small tree look endless.</summary>
    public const int MostFolders = 100_000;

    private static readonly char[] Wildcards = ['*', '?'];

    public static bool HasWildcard(string pattern) => pattern.IndexOfAny(Wildcards) >= 0;

    /// <summary>Splits a pattern into the folder that it spells out, with its last slash, and the segments after that.</summary>
    public static (string Folder, string[] Segments) Split(string pattern)
    {
        pattern = pattern.Replace('\\', '/');
        var wildcard = pattern.IndexOfAny(Wildcards);
        var cut = (wildcard < 0 ? pattern.LastIndexOf('/') : pattern.LastIndexOf('/', wildcard)) + 1;
        var segments = pattern[cut..].Split('/').Where(segment => segment is not ("" or ".")).ToList();
        if (segments is [.., "**"])
        {
            segments.Add("*");
        }

        return (pattern[..cut], [.. segments]);
    }

    /// <summary>The paths of the matching files in ordinal order, or null past <see cref="MostFolders"/>.</summary>
    /// <param name="segments">From <see cref="Split"/>.</param>
    /// <param name="list">Lists a folder, given as an empty string or as a relative path that ends in a slash.</param>
    /// <param name="ignoreCase">Match whatever the letter case.</param>
    public static List<string>? Match(string[] segments, Func<string, IReadOnlyList<FolderEntry>> list, bool ignoreCase)
    {
        var found = new SortedSet<string>(StringComparer.Ordinal);
        var seen = new HashSet<(string, int)>();
        var pending = new Stack<(string Folder, int Index)>();
        pending.Push(("", 0));
        while (pending.Count > 0 && segments.Length > 0)
        {
            var (folder, index) = pending.Pop();
            if (!seen.Add((folder, index)))
            {
                continue;
            }

            if (seen.Count > 2 * MostFolders)
            {
                return null;
            }

            var segment = segments[index];
            var isLast = index == segments.Length - 1;
            if (segment == "**")
            {
                pending.Push((folder, index + 1));
            }

            foreach (var entry in list(folder).Where(entry => entry.IsFolder != isLast && Admits(segment, entry, ignoreCase)))
            {
                if (isLast)
                {
                    found.Add(folder + entry.Name);
                }
                else
                {
                    pending.Push((folder + entry.Name + "/", segment == "**" ? index : index + 1));
                }
            }
        }

        return [.. found];
    }

    private static bool Admits(string segment, FolderEntry entry, bool ignoreCase)
    {
        var isSkipped = entry.Name[0] == '.' ? segment[0] != '.' : entry.IsFolder && entry.Name is "bin" or "obj" && HasWildcard(segment);
        if (isSkipped)
        {
            return false;
        }

        return ignoreCase ? IsMatch(segment.ToUpperInvariant(), entry.Name.ToUpperInvariant()) : IsMatch(segment, entry.Name);
    }

    // Returns only to the latest star, so no pattern takes exponential time.
    private static bool IsMatch(string pattern, string name)
    {
        var p = 0;
        var n = 0;
        var star = -1;
        var resume = 0;
        while (n < name.Length)
        {
            if (p < pattern.Length && pattern[p] == '*')
            {
                star = p;
                resume = n;
                p++;
            }
            else if (p < pattern.Length && (pattern[p] == '?' || pattern[p] == name[n]))
            {
                p++;
                n++;
            }
            else if (star >= 0)
            {
                resume++;
                p = star + 1;
                n = resume;
            }
            else
            {
                return false;
            }
        }

        return pattern.Skip(p).All(c => c == '*');
    }
}
