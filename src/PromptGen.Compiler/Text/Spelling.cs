namespace PromptGen.Compiler.Text;

/// <summary>Finds the name that someone probably meant.</summary>
internal static class Spelling
{
    private const int MostCandidates = 2_000;
    private const int LongestName = 80;

    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestName)
        {
            return null;
        }

        var allowed = name.Length switch
        {
            <= 4 => 1,
            <= 11 => 2,
            _ => 3,
        };
        string? best = null;
        var bestDistance = allowed + 1;
        var lower = name.ToLowerInvariant();
        foreach (var candidate in candidates.Take(MostCandidates))
        {
            if (Math.Abs(candidate.Length - name.Length) >= bestDistance)
            {
                continue;
            }

            var distance = Distance(lower, candidate.ToLowerInvariant());
            if (distance < bestDistance && distance < name.Length)
            {
                best = candidate;
                bestDistance = distance;
            }
        }

        return best;
    }

    /// <summary>A sentence that suggests the nearest candidate, or <paramref name="otherwise"/>.</summary>
    public static string Suggest(string name, IEnumerable<string> candidates, string otherwise) =>
        Nearest(name, candidates) is { } nearest ? $"Did you mean {nearest.Quoted()}?" : otherwise;

    /// <summary>
    /// Whether a word is one slip of the fingers from another, or two where that is long. This is stricter than a suggestion.
    /// </summary>
    public static bool IsSlipOf(string word, string meant)
    {
        var allowed = meant.Length >= 9 && word.At(0) == meant[0] ? 2 : 1;
        return word != meant && Math.Abs(word.Length - meant.Length) <= allowed && Distance(word, meant) <= allowed;
    }

    /// <summary>Edit distance in which swapping two neighbours is one edit.</summary>
    public static int Distance(string a, string b)
    {
        var older = new int[b.Length + 1];
        var old = Enumerable.Range(0, b.Length + 1).ToArray();
        var row = new int[b.Length + 1];
        for (var i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                var insertOrDelete = Math.Min(old[j], row[j - 1]) + 1;
                var replace = old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                row[j] = Math.Min(insertOrDelete, replace);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            (older, old, row) = (old, row, older);
        }

        return old[b.Length];
    }
}
