namespace PromptGen.Compiler.Syntax.Tags;

/// <summary>The rule that a tag alone on its line takes the line with it.</summary>
internal static class TagLine
{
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
        return StartBefore(tag.File, tag.Start) is { } start && text.SkipSpaces(tag.End, text.Length) is var end && (end == text.Length || text[end] == '\n')
            ? tag.File.Span(start, Math.Min(end + 1, text.Length))
            : null;
    }

    /// <summary>What goes from the output with a tag that prints nothing.</summary>
    public static Span Taken(Span tag) => Around(tag) ?? tag;
}
