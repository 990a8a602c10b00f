using System.Text.RegularExpressions;

namespace PromptGen.Lsp.Tests;

/// <summary>The protocol's rules for positions, written apart from the server's.</summary>
internal static partial class Texts
{
    public static TextPosition PositionAt(string text, int offset)
    {
        var starts = LineStarts(text).TakeWhile(start => start <= offset).ToList();
        return new(starts.Count - 1, offset - starts[^1]);
    }

    public static int OffsetOf(string text, TextPosition position) => LineStarts(text).ElementAt(position.Line) + position.Character;

    public static string Within(string text, TextRange range) => text[OffsetOf(text, range.Start)..OffsetOf(text, range.End)];

    public static string Apply(string text, TextChange change) =>
        change.Range is { } range ? text[..OffsetOf(text, range.Start)] + change.Text + text[OffsetOf(text, range.End)..] : change.Text;

    public static string Apply(string text, IEnumerable<TextEdit> edits) =>
        edits
            .OrderByDescending(edit => OffsetOf(text, edit.Range.Start))
            .Select(edit => new TextChange(edit.NewText, edit.Range))
            .Aggregate(text, Apply);

    private static IEnumerable<int> LineStarts(string text) => LineEnd().Matches(text).Select(end => end.Index + end.Length).Prepend(0);

    [GeneratedRegex(@"\r\n|\r|\n")]
    private static partial Regex LineEnd();
}
