namespace PromptGen.Compiler.Syntax.Tags;

/// <summary>The rule that a tag alone on its line takes the line with it.</summary>
internal static class TagLine
{
    /// <summary>What people put after a statement out of habit.</summary>
    public const string Semicolons = ";\uFF1B";

    /// <summary>The same, for a tag that something follows.</summary>
    public const string ColonsAndSemicolons = Semicolons + ":\uFF1A";

    /// <summary>The start of the line, where only indentation comes before <paramref name="offset"/>.</summary>
    public static int? StartBefore(SourceFile file, int offset)
    {
        while (file.Text.At(offset - 1) is ' ' or '\t')
        {
            offset--;
        }

        return offset == 0 || file.Text[offset - 1] == '\n' ? offset : null;
    }

    /// <summary>The tag with its indentation and its line break, or null where it shares its line.</summary>
    public static Span? Around(Span tag)
    {
        var text = tag.File.Text;
        if (StartBefore(tag.File, tag.Start) is not { } start)
        {
            return null;
        }

        var end = text.SkipSpaces(tag.End, text.Length);
        var endsLine = end == text.Length || text[end] == '\n';
        return endsLine ? tag.File.Span(start, Math.Min(end + 1, text.Length)) : null;
    }

    /// <summary>Whether only spaces, pasted ones too, come before <paramref name="offset"/> on its line.</summary>
    public static bool StartsLine(string text, int offset) => text.At(text.SkipBlanksBack(offset) - 1) is '\n' or '\0';

    /// <summary>
    /// As <see cref="Around"/>, where pasted spaces and one of the <paramref name="marks"/> after the tag count as nothing.
    /// </summary>
    public static Span? LooselyAround(Span tag, string marks)
    {
        var text = tag.File.Text;
        if (!StartsLine(text, tag.Start))
        {
            return null;
        }

        var end = text.SkipBlanks(tag.End, text.Length);
        if (marks.Contains(text.At(end)))
        {
            end = text.SkipBlanks(end + 1, text.Length);
        }

        return text.At(end) is '\n' or '\0' ? tag.File.Span(text.SkipBlanksBack(tag.Start), Math.Min(end + 1, text.Length)) : null;
    }

    /// <summary>The line that a tag has to itself, with a correction noted where that is only loosely so.</summary>
    public static Span? ClaimLine(this ParseContext context, Span tag, string marks = "")
    {
        if (Around(tag) is { } exact)
        {
            return exact;
        }

        if (LooselyAround(tag, marks) is not { } loose)
        {
            return null;
        }

        var text = tag.File.Text;
        var mark = text.At(text.SkipBlanks(tag.End, text.Length));
        var advice = marks.Contains(mark) ? $"Remove the '{mark}' after it." : Correction.RetypeSpaces;
        return context.TryCorrect(tag, advice) ? loose : null;
    }
}
