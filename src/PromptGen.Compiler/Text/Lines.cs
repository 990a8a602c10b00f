namespace PromptGen.Compiler.Text;

/// <summary>The offsets of one line.</summary>
/// <param name="Start">Its first character.</param>
/// <param name="Content">Its first character that is no space or tab, or <paramref name="End"/>.</param>
/// <param name="End">Its line break, or the end of the text.</param>
/// <param name="Next">The start of the next line, or the end of the text.</param>
internal readonly record struct Line(int Start, int Content, int End, int Next)
{
    public bool IsBlank => Content == End;

    public int Indent => Content - Start;
}

internal static class Lines
{
    public static IEnumerable<Line> Of(string text, int start = 0)
    {
        while (start < text.Length)
        {
            var line = At(text, start);
            yield return line;
            start = line.Next;
        }
    }

    /// <summary>The line, or the rest of the line, that begins at <paramref name="start"/>.</summary>
    public static Line At(string text, int start)
    {
        var lineBreak = text.IndexOf('\n', start);
        var end = lineBreak >= 0 ? lineBreak : text.Length;
        return new(start, text.SkipSpaces(start, end), end, Math.Min(end + 1, text.Length));
    }
}
