namespace PromptGen.Compiler.Syntax;

/// <summary>Finds the YAML between two <c>---</c> lines at the top of a file.</summary>
internal static class FrontMatter
{
    /// <summary>The YAML and the offset of the text after it, or null where the file has no front matter.</summary>
    public static (Span Yaml, int BodyStart)? Find(SourceFile file) => Find(new ParseContext(file.Top, [], default));

    /// <inheritdoc cref="Find(SourceFile)"/>
    public static (Span Yaml, int BodyStart)? Find(ParseContext context)
    {
        var file = context.File;
        var text = file.Text;
        Line? opener = null;
        var hasKey = false;
        var hasProse = false;
        var hasSettings = false;
        foreach (var line in Lines.Of(text).Where(line => !line.IsBlank))
        {
            var isRule = IsOnly("---", text, line);
            if (opener is not { } first)
            {
                if (!isRule)
                {
                    return null;
                }

                opener = line;
            }
            else if (isRule || (hasSettings && IsOnly("...", text, line) && !IsOnly("---", text, Lines.At(text, line.Next))))
            {
                if (hasProse && !hasKey)
                {
                    return null;
                }

                if (Accept(first, context) && Accept(line, context))
                {
                    return (file.Span(first.Next, line.Start), line.Next);
                }

                if (!IsUsual(text, first))
                {
                    return null;
                }
            }
            else
            {
                var colon = KeyEnd(text, line);
                hasKey |= colon >= 0 || (context.Reading == Reading.Corrected && KeyEnd(text, line, allowsPasted: true) >= 0);
                hasSettings |= colon >= 0 && line.Indent == 0 && LooksLikeSetting(text[line.Start..colon]);
                hasProse = true;
            }
        }

        return null;
    }

    /// <summary>
    /// The offset of the colon in a <c>key:</c> line, or -1. A key is one word, so that a sentence with a colon is prose.
    /// </summary>
    public static int KeyEnd(string text, Line line, bool allowsPasted = false)
    {
        var start = allowsPasted ? text.SkipBlanks(line.Content, line.End) : line.Content;
        var end = start;
        while (end < line.End && (text[end].IsWordPart() || text[end] is '_' or '-' or '.' or '"' or '\'' or '$' or '?'))
        {
            end++;
        }

        var colon = allowsPasted ? text.SkipBlanks(end, line.End) : text.SkipSpaces(end, line.End);
        return end > start && text.At(colon) == ':' && !text.HasAt(colon, "://") ? colon : -1;
    }

    // 'User: hi' under a rule, and an ellipsis after it, are a dialogue.
    private static bool LooksLikeSetting(string key) => char.IsLower(key[0]) || KnownKeys.InAnySpelling(key) is not null;

    private static bool IsOnly(string marks, string text, Line line) =>
        text.HasAt(line.Start, marks) && text.SkipBlanks(line.Start + marks.Length, line.End) == line.End;

    private static bool IsUsual(string text, Line line) => text[line.Start] == '-' && text.SkipSpaces(line.Start + 3, line.End) == line.End;

    private static bool Accept(Line line, ParseContext context)
    {
        var text = context.File.Text;
        var advice = text[line.Start] == '.' ? "Close the front matter with '---'." : Correction.RetypeSpaces;
        return IsUsual(text, line) || context.TryCorrect(context.File.Span(line.Start, line.Start + 3), advice);
    }
}
