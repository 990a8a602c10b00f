using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Metaphor;

internal static class MetaphorKeywords
{
    public const string Include = "Include";
    public const string Embed = "Embed";

    private static readonly string[] All = ["Role", "Context", "Action", Include, Embed];

    /// <summary>Notes, for an editor, that a keyword may start this line.</summary>
    public static void Offer(Span content) =>
        content.File.Notes?.Add(FirstName(content), new Choices(WordKind.Directive, All.Select(keyword => keyword + ":")));

    /// <summary>The keyword that is the first word of a line's content, capitalised and without its colon.</summary>
    public static string? At(Span content)
    {
        var text = content.File.Text;
        var word = FirstName(content);
        return text.At(word.End) == ':' && (word.End + 1 == content.End || char.IsWhiteSpace(text[word.End + 1]))
            ? Array.Find(All, word.Text.EqualsIgnoringCase)
            : null;
    }

    /// <summary>What to tell someone whose line of text seems meant as a keyword, or null where it does not.</summary>
    public static string? Advice(Span content)
    {
        var word = FirstName(content);
        var hasColon = content.File.Text.At(word.End) == ':';
        if (Array.Find(All, word.Text.EqualsIgnoringCase) is { } exact)
        {
            return $"Did you mean '{exact}:'? " + (hasColon ? "Put a space after the colon." : "Put a colon right after the word.");
        }

        return (hasColon || word.End == content.Trim().End) && Spelling.Nearest(word.Text, All) is { } near
            ? $"Did you mean '{near}:'?"
            : null;
    }

    /// <summary>Warns of a line of text such as <c>Include:rules.m6r</c> or <c>Emebd: a.cs</c>, whose file would be left out.</summary>
    public static void WarnOfReference(Span content, ParseContext context)
    {
        var word = FirstName(content);
        if (word.End - word.Start is < 4 or > 8 || char.ToUpperInvariant(content.File.Text[word.Start]) is not ('I' or 'E'))
        {
            return;
        }

        var lower = word.Text.ToLowerInvariant();
        var meant = new[] { Include, Embed }.FirstOrDefault(keyword =>
            keyword.EqualsIgnoringCase(lower) || Spelling.IsSlipOf(lower, keyword.ToLowerInvariant())
        );
        var rest = (content with { Start = word.End }).Trim().Text;
        var operand = rest.TrimStart(':', '\uFF1A').Trim();
        var isPath = !operand.Contains(' ') && (Paths.Extension(operand).Length > 1 || operand is ['$', _, ..]);
        var looksLikeReference = isPath && (rest != operand || Paths.Extension(operand) == ".m6r");
        var isPlural = lower.EndsWith("s", StringComparison.Ordinal);
        if (meant is not null && looksLikeReference && !isPlural)
        {
            context.Report(
                Rules.DirectiveAsText,
                content.Trim(),
                "This line is sent as text, and its file is not read. "
                    + $"Write '{meant}: {operand.Clipped(Limits.NameLength)}', or put it in backticks."
            );
        }
    }

    private static Span FirstName(Span content) => content with { End = content.File.Text.SkipName(content.Start, content.End) };
}
