namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>
/// Finds where a placeholder or a directive's argument ends, passing over strings. A search stops at the next opener outside a string.
/// Quotes only ever swap its three states, so at most three searches cover any character, and the total stays linear.
/// </summary>
internal static class Delimiters
{
    /// <summary>
    /// The offset of the <paramref name="closer"/> for an <paramref name="opener"/> that ends at <paramref name="start"/>, or -1.
    /// </summary>
    public static int FindCloser(string text, int start, string opener, string closer)
    {
        // After a lone apostrophe the closer looks quoted. The expression's own error then says more than "never closed".
        var quote = '\0';
        var quoted = -1;
        for (var at = start; at < text.Length; at = Step(text, at, ref quote))
        {
            if (text[at] == closer[0] && text.HasAt(at, closer))
            {
                if (quote == '\0')
                {
                    return at;
                }

                quoted = quoted < 0 ? at : quoted;
            }
            else if (quote == '\0' && (text.HasAt(at, opener) || text.HasAt(at, "\n\n")))
            {
                break;
            }
            else if (quote != '\0' && text[at] == '\n')
            {
                break;
            }
        }

        return quoted;
    }

    /// <summary>
    /// What stands in the parentheses that open at <paramref name="open"/>. Where they never close, that is at most the rest of the line.
    /// </summary>
    public static (Span Inside, bool IsClosed) ReadParentheses(SourceFile file, int open)
    {
        var text = file.Text;
        var quote = '\0';
        var depth = 0;
        var at = open;
        while (at < text.Length)
        {
            var isCutOff = quote == '\0' ? text[at] == '@' || text.HasAt(at, "{{") : text[at] == '\n';
            if (isCutOff)
            {
                break;
            }

            if (quote == '\0' && text[at] is '(' or ')')
            {
                depth += text[at] == '(' ? 1 : -1;
                if (depth == 0)
                {
                    return (file.Span(open + 1, at), true);
                }
            }

            at = Step(text, at, ref quote);
        }

        var lineEnd = text.Find("\n", open, at);
        return (file.Span(open + 1, lineEnd >= 0 ? lineEnd : at), false);
    }

    /// <summary>Whether a <c>$name</c> stands in the span, which marks it as Blade's and no other language's.</summary>
    public static bool HasVariable(Span span)
    {
        var text = span.File.Text;
        for (var at = span.Start; at < span.End; at++)
        {
            if (text[at] == '$' && text.SkipName(at + 1, span.End) > at + 1)
            {
                return true;
            }
        }

        return false;
    }

    private static int Step(string text, int at, ref char quote)
    {
        var c = text[at];
        if (c is '"' or '\'' && (quote == '\0' || quote == c))
        {
            quote = quote == c ? '\0' : c;
        }

        return at + (c == '\\' && text.At(at + 1) is '\\' or '"' or '\'' ? 2 : 1);
    }
}
