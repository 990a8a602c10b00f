using System.Text.RegularExpressions;
using DiffPlex;
using DiffPlex.Chunkers;
using DiffPlex.Model;

namespace PromptGen.Panel.Revisions;

/// <summary>
/// Finds the lines, and the words in them, that differ. That can take time by the square of the length,
/// so past a budget a stretch counts as replaced whole, which is true though not the least change.
/// </summary>
internal sealed partial class LineMatcher
{
    private const int MostMatchedLines = 10_000;

    private static readonly CustomFunctionChunker ByLine = new(text => text.Split('\n'));
    private static readonly CustomFunctionChunker ByWord = new(text => [.. Word().Matches(text).Select(match => match.Value)]);

    private readonly List<DiffLine> _lines = [];
    private readonly string[] _before;
    private readonly string[] _after;
    private int _beforeAt;
    private int _afterAt;
    private long _wordBudget = 200_000_000;

    private LineMatcher(string before, string after)
    {
        _before = Split(before);
        _after = Split(after);
    }

    public static List<DiffLine> Match(string before, string after) => new LineMatcher(before, after).Match();

    private static string[] Split(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n');

    [GeneratedRegex(@"\w+|\s+|[^\w\s]+")]
    private static partial Regex Word();

    private static IList<DiffBlock> Blocks(string[] before, string[] after)
    {
        var oldText = string.Join('\n', before);
        var newText = string.Join('\n', after);

        // DiffPlex takes an empty text for no line at all.
        return oldText.Length == 0 || newText.Length == 0 || before.Length + after.Length > MostMatchedLines
            ? [new(0, before.Length, 0, after.Length)]
            : Differ.Instance.CreateDiffs(oldText, newText, ignoreWhiteSpace: false, ignoreCase: false, ByLine).DiffBlocks;
    }

    private static List<Piece> Pieces(IReadOnlyList<string> words, IEnumerable<(int Start, int Count)> changes)
    {
        var pieces = new List<Piece>();
        var next = 0;
        string Join(int start, int end) => string.Concat(Enumerable.Range(start, end - start).Select(i => words[i]));
        foreach (var (start, count) in changes.Where(change => change.Count > 0))
        {
            // The space between two changed words belongs to one change.
            var gap = Join(next, start);
            pieces.Add(new(gap, IsChanged: next > 0 && string.IsNullOrWhiteSpace(gap)));
            pieces.Add(new(Join(start, start + count), IsChanged: true));
            next = start + count;
        }

        pieces.Add(new(Join(next, words.Count), IsChanged: false));
        return pieces;
    }

    private List<DiffLine> Match()
    {
        var head = _before.AsSpan().CommonPrefixLength(_after);
        var tail = 0;
        while (head + tail < Math.Min(_before.Length, _after.Length) && _before[^(tail + 1)] == _after[^(tail + 1)])
        {
            tail++;
        }

        foreach (var block in Blocks(_before[head..^tail], _after[head..^tail]))
        {
            KeepUntil(head + block.DeleteStartA);
            Replace(block.DeleteCountA, block.InsertCountB);
        }

        // A line break that ends both texts starts no line.
        KeepUntil(tail > 0 && _before[^1].Length == 0 ? _before.Length - 1 : _before.Length);
        return _lines;
    }

    private void KeepUntil(int end)
    {
        while (_beforeAt < end)
        {
            var text = _before[_beforeAt];
            _lines.Add(new(LineKind.Same, ++_beforeAt, ++_afterAt, [new(text, IsChanged: false)]));
        }
    }

    private void Replace(int removed, int added)
    {
        var words = Enumerable
            .Range(0, Math.Min(removed, added))
            .Select(i => MatchWords(_before[_beforeAt + i], _after[_afterAt + i]))
            .ToList();
        for (var i = 0; i < removed; i++)
        {
            var pieces = words.ElementAtOrDefault(i) is { } pair
                ? Pieces(pair.PiecesOld, pair.DiffBlocks.Select(block => (block.DeleteStartA, block.DeleteCountA)))
                : [new(_before[_beforeAt], IsChanged: false)];
            _lines.Add(new(LineKind.Removed, ++_beforeAt, null, pieces));
        }

        for (var i = 0; i < added; i++)
        {
            var pieces = words.ElementAtOrDefault(i) is { } pair
                ? Pieces(pair.PiecesNew, pair.DiffBlocks.Select(block => (block.InsertStartB, block.InsertCountB)))
                : [new(_after[_afterAt], IsChanged: false)];
            _lines.Add(new(LineKind.Added, null, ++_afterAt, pieces));
        }
    }

    private DiffResult? MatchWords(string before, string after)
    {
        const int LeastCost = 50_000;
        var length = (long)before.Length + after.Length;
        var cost = Math.Max(LeastCost, length * length);
        if (cost > _wordBudget)
        {
            return null;
        }

        _wordBudget -= cost;
        return Differ.Instance.CreateDiffs(before, after, ignoreWhiteSpace: false, ignoreCase: false, ByWord);
    }
}
