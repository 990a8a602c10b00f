namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>The small reads that Meld's directives share.</summary>
internal static class MeldSpans
{
    /// <summary>Whether it stands in a file of Meld's own, where rules hold that would change plain Markdown.</summary>
    public static bool IsInMeldFile(this Span span) => Paths.Extension(span.File.Path) is ".meld" or ".mld";

    public static Span Unquoted(this Span span)
    {
        var text = span.File.Text;
        var isQuoted = span.End - span.Start >= 2 && text[span.Start] is '"' or '\'' or '`' && text[span.End - 1] == text[span.Start];
        return isQuoted ? span.File.Span(span.Start + 1, span.End - 1) : span;
    }

    /// <summary>What follows a word and a space at the start of the span, or null where they are not there.</summary>
    public static Span? AfterWord(this Span span, string word)
    {
        var text = span.File.Text;
        var isThere = span.End - span.Start > word.Length && text.HasAt(span.Start, word) && text[span.Start + word.Length].IsBlank();
        return isThere ? (span with { Start = span.Start + word.Length }).Trim() : null;
    }

    /// <summary>
    /// What the brackets at the start of the span hold, and what follows them. A path may hold brackets of its own, as in
    /// <c>app/[id]/page.md</c>. Null after reporting that they never close.
    /// </summary>
    public static (Span Inside, Span After)? SplitBrackets(this Span span, DiagnosticBag diagnostics)
    {
        var text = span.File.Text;
        var depth = 0;
        for (var at = span.Start; at < span.End; at++)
        {
            depth += text[at] == '[' ? 1 : 0;
            depth -= text[at] == ']' ? 1 : 0;
            if (depth == 0)
            {
                return (span.File.Span(span.Start + 1, at).Trim(), (span with { Start = at + 1 }).Trim());
            }
        }

        diagnostics.Add(Rules.Unclosed, span with { End = span.Start + 1 }, "This '[' is never closed. End it with ']' on the same line.");
        return null;
    }
}
