namespace PromptGen.Panel.Revisions;

internal enum LineKind
{
    Same,
    Removed,
    Added,
}

internal readonly record struct Piece(string Text, bool IsChanged);

/// <summary>A line with its number, from 1, in each text that has it.</summary>
internal sealed record DiffLine(LineKind Kind, int? Before, int? After, IReadOnlyList<Piece> Pieces);

/// <summary>A run of lines. A folded one is far from any change, and has no lines where they are too many to send.</summary>
internal sealed record DiffSection(IReadOnlyList<DiffLine> Lines, int Folded);

/// <summary>The changes from one text to another, as a page shows them, with the number of lines that it has no room for.</summary>
internal sealed record Diff(IReadOnlyList<DiffSection> Sections, int Added, int Removed, int LeftOut)
{
    public const int MostLines = 5_000;

    private const int Context = 3;
    private const int FewestFolded = 4;
    private const int MostUnfolded = 300;

    public bool IsEmpty => Added + Removed == 0;

    public static Diff Of(string before, string after)
    {
        var lines = LineMatcher.Match(before, after);
        var added = lines.Count(line => line.Kind == LineKind.Added);
        var removed = lines.Count(line => line.Kind == LineKind.Removed);
        var sections = new List<DiffSection>();
        var room = MostLines;
        var next = 0;
        while (next < lines.Count && room > 0)
        {
            var (start, end) = added + removed == 0 ? (lines.Count, lines.Count) : FindFold(lines, next);
            var shown = Math.Min(start - next, room);
            sections.Add(new(lines.GetRange(next, shown), Folded: 0));
            room -= shown;
            next += shown;
            if (next == start && end > start)
            {
                var folded = end - start <= Math.Min(MostUnfolded, room) ? lines[start..end] : [];
                sections.Add(new(folded, end - start));
                room -= folded.Count;
                next = end;
            }
        }

        return new(sections, added, removed, lines.Count - next);
    }

    /// <summary>The next run of lines that are far from any change, or an empty one at the end.</summary>
    private static (int Start, int End) FindFold(List<DiffLine> lines, int from)
    {
        var runStart = from;
        for (var i = from; i <= lines.Count; i++)
        {
            if (i < lines.Count && lines[i].Kind == LineKind.Same)
            {
                continue;
            }

            var start = runStart == 0 ? 0 : runStart + Context;
            var end = i == lines.Count ? i : i - Context;
            if (end - start >= FewestFolded)
            {
                return (start, end);
            }

            runStart = i + 1;
        }

        return (lines.Count, lines.Count);
    }
}
