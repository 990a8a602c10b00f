using System.Text;
using PromptGen.Cli.Lsp.Protocol;

namespace PromptGen.Cli.Lsp.State;

/// <summary>One version of a document that the editor holds.</summary>
/// <param name="path">Its file.</param>
/// <param name="uri">As the editor spells it.</param>
/// <param name="version">The editor's count.</param>
/// <param name="text">With the line ends that it has there.</param>
internal sealed class OpenFile(string path, string uri, int? version, string text)
{
    public string Uri => uri;

    public int? Version => version;

    public string Text => text;

    /// <summary>It knows nothing of the line ends, so that a location's offsets are those of its text.</summary>
    public SourceFile Source =>
        field ??=
            Encoding.UTF8.GetByteCount(text) > Limits.FileBytes
                ? new(path, "", new(FaultKind.TooLarge))
                : new(path, new SourceFile(path, text).Text);

    /// <summary>The compiler drops byte-order marks, which an editor that sends them counts in the first line.</summary>
    public int FirstLineShift => text.Length - text.AsSpan().TrimStart('\uFEFF').Length;

    public OpenFile With(IEnumerable<TextChange> changes, int? newVersion) => new(path, uri, newVersion, changes.Aggregate(text, Apply));

    /// <summary>A position past the end of its line, or of the text, stands for that end.</summary>
    public static int OffsetIn(string text, TextPosition position)
    {
        var start = 0;
        for (var line = 0; line < position.Line && start < text.Length; line++)
        {
            var end = EndOfLine(text, start);
            start = Math.Min(end + (text.HasAt(end, "\r\n") ? 2 : 1), text.Length);
        }

        return start + Math.Clamp(position.Character, 0, EndOfLine(text, start) - start);
    }

    private static int EndOfLine(string text, int start)
    {
        var length = text.AsSpan(start).IndexOfAny('\r', '\n');
        return length < 0 ? text.Length : start + length;
    }

    private static string Apply(string text, TextChange change)
    {
        if (change.Range is not { } range)
        {
            return change.Text;
        }

        var start = OffsetIn(text, range.Start);
        var end = OffsetIn(text, range.End);
        return string.Concat(text.AsSpan(0, Math.Min(start, end)), change.Text, text.AsSpan(Math.Max(start, end)));
    }
}
