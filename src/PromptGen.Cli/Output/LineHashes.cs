namespace PromptGen.Cli.Output;

/// <summary>
/// The fingerprints by which GitHub follows an alert when lines move. Its upload action warns of any but the one that it would
/// compute: a polynomial hash of the 100 characters from the line's start, less spaces and tabs, and a count of equal hashes so far.
/// </summary>
internal static class LineHashes
{
    private const int Window = 100;
    private const ulong Base = 37;
    private const char EndOfFile = '\uFFFF';

    /// <summary>One for each line of a text with <c>\n</c> line ends.</summary>
    public static List<string> Of(string text)
    {
        var dense = string.Concat(text.Where(c => c is not (' ' or '\t'))) + EndOfFile;
        var counts = new Dictionary<ulong, int>();
        var hashes = new List<string>();
        foreach (var start in Enumerable.Range(0, dense.Length).Where(at => at == 0 || dense[at - 1] == '\n'))
        {
            var hash = HashAt(dense, start);
            counts[hash] = counts.GetValueOrDefault(hash) + 1;
            hashes.Add($"{hash:x}:{counts[hash]}");
        }

        return hashes;
    }

    private static ulong HashAt(string text, int start)
    {
        var hash = 0UL;
        for (var at = start; at < start + Window; at++)
        {
            hash = unchecked((hash * Base) + text.At(at));
        }

        return hash;
    }
}
