namespace PromptGen.Compiler.Formats.Metaphor;

internal static class MetaphorKeywords
{
    public const string Include = "Include";
    public const string Embed = "Embed";

    private static readonly string[] All = ["Role", "Context", "Action", Include, Embed];

    /// <summary>The keyword that is the first word of a line's content, capitalised and without its colon.</summary>
    public static string? At(Span content)
    {
        var (text, word) = (content.File.Text, FirstName(content));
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

        return (hasColon || word.End == content.Trim().End) && Spelling.Nearest(word.Text, All) is { } near ? $"Did you mean '{near}:'?" : null;
    }

    private static Span FirstName(Span content) => content with { End = content.File.Text.SkipName(content.Start, content.End) };
}
