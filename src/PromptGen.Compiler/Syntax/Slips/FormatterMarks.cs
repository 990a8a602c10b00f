using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Syntax.Slips;

/// <summary>Finds what a Markdown formatter, which knows no tags, does to them.</summary>
internal static class FormatterMarks
{
    private const string Cure = "If Prettier did this, list the prompts in .prettierignore.";

    /// <summary>A tag that prints nothing was taken for a row of the table above it, so its bars now print.</summary>
    public static void CheckRow(Span tag, ParseContext context)
    {
        if (MarksAround(tag) is ['|', ..] && !TagLine.StartsLine(tag.File.Text, tag.Start))
        {
            context.Report(
                Rules.Reformatted,
                tag,
                $"{tag.Quoted()} stands alone in a table row, whose '|' marks are sent as text. Remove them. {Cure}"
            );
        }
    }

    /// <summary>A directive that must start its line was taken for part of a quote, a table or a heading.</summary>
    public static void CheckLineStart(Span tag, ParseContext context)
    {
        if (MarksAround(tag) is [var mark, ..])
        {
            context.Report(
                Rules.Reformatted,
                tag,
                $"{tag.Quoted()} is text, because a '{mark}' stands before it. Give it a line of its own. {Cure}"
            );
        }
    }

    /// <summary>A <c>_</c> or <c>*</c> that starts a word of a string was escaped as Markdown, which changed the string.</summary>
    public static void CheckEscapes(Span tag, ParseContext context)
    {
        var text = tag.File.Text;
        for (var at = text.Find("\\", tag.Start, tag.End); at >= 0; at = text.Find("\\", at + 1, tag.End))
        {
            if (text.At(at + 1) is '_' or '*' && text.At(at - 1) is '\'' or '"' or ' ')
            {
                context.Report(
                    Rules.Reformatted,
                    tag.File.Span(at, at + 2),
                    $"A tag has no Markdown escapes, so this backslash is part of the text. Remove it. {Cure}"
                );
                return;
            }
        }
    }

    // The marks before a tag that shares its line with nothing else, or null.
    private static string? MarksAround(Span tag)
    {
        var text = tag.File.Text;
        var start = tag.Start;
        while (text.At(start - 1) is ' ' or '>' or '#' or '|')
        {
            start--;
        }

        var end = tag.End;
        while (text.At(end) is ' ' or '|')
        {
            end++;
        }

        var isAlone = text.At(start - 1) is '\n' or '\0' && text.At(end) is '\n' or '\0';
        return isAlone ? text[start..tag.Start].Trim() : null;
    }
}
