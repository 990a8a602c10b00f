namespace PromptGen.Compiler.Syntax;

/// <summary>Finds the YAML between two <c>---</c> lines at the top of a file.</summary>
internal static class FrontMatter
{
    /// <summary>The YAML and the offset of the text after it, or null where the file has no front matter.</summary>
    public static (Span Yaml, int BodyStart)? Find(SourceFile file)
    {
        var (text, start, hasKey, hasProse) = (file.Text, -1, false, false);
        foreach (var line in Lines.Of(text).Where(line => !line.IsBlank))
        {
            var isRule = text.HasAt(line.Start, "---") && text.SkipSpaces(line.Start + 3, line.End) == line.End;
            if (start < 0 && !isRule)
            {
                return null;
            }

            if (start < 0)
            {
                start = line.Next;
            }
            else if (isRule)
            {
                return hasKey || !hasProse ? (file.Span(start, line.Start), line.Next) : null;
            }
            else
            {
                hasKey |= KeyEnd(text, line) >= 0;
                hasProse = true;
            }
        }

        return null;
    }

    /// <summary>The offset of the colon in a <c>key:</c> line, or -1. A key is one word, so that a sentence with a colon is prose.</summary>
    public static int KeyEnd(string text, Line line)
    {
        var end = line.Content;
        while (end < line.End && (text[end].IsWordPart() || text[end] is '_' or '-' or '.' or '"' or '\'' or '$' or '?'))
        {
            end++;
        }

        var colon = text.SkipSpaces(end, line.End);
        return end > line.Content && text.At(colon) == ':' && !text.HasAt(colon, "://") ? colon : -1;
    }
}
