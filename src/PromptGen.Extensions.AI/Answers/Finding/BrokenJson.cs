using System.Text.RegularExpressions;
using PromptGen.Answers.Syntax;

namespace PromptGen.Answers.Finding;

/// <summary>Marks out JSON that cannot be read, so that a whole part inside it does not pass for the answer.</summary>
internal static partial class BrokenJson
{
    /// <summary>Whether the bracket that the text starts with opens JSON, and is not just prose.</summary>
    public static bool StartsLikeJson(ReadOnlySpan<char> text)
    {
        var inside = text[1..].TrimStart();
        if (inside.IsEmpty || QuotedReader.IsQuote(inside[0]) || inside is ['/' or '#' or '\\', ..] || text is [_, '\n' or '\r', ..])
        {
            return true;
        }

        return text[0] == '{' ? WordReader.KeyLength(inside) > 0 : inside[0] is '{' or '[' || FirstItem().IsMatch(inside);
    }

    /// <summary>How far it reaches: to its closing bracket, or else to a fence, a fresh start or the end.</summary>
    public static (int Length, bool IsClosed) Measure(ReadOnlySpan<char> text, int readSoFar)
    {
        var depth = 0;
        var isInString = false;
        for (var at = 0; at < text.Length; at++)
        {
            var c = text[at];

            // A fence in the part that could be read lies in a string.
            var mayStartAfresh = at > 0 && text[at - 1] == '\n' && (at >= readSoFar || c != '`');
            if (mayStartAfresh && FreshStart().IsMatch(text[at..]))
            {
                return (at, false);
            }

            isInString ^= c == '"';
            depth += !isInString && c is '{' or '[' ? 1 : 0;
            depth -= !isInString && c is '}' or ']' ? 1 : 0;
            if (depth <= 0 && at >= readSoFar - 1)
            {
                return (at + 1, true);
            }

            at += c == '\\' ? 1 : 0;
        }

        return (text.Length, false);
    }

    /// <summary>Whether members go on after a value, which a bracket too many has then closed early.</summary>
    public static bool GoesOn(ReadOnlySpan<char> after) => MoreMembers().IsMatch(after);

    /// <summary>Whether the value that follows belongs to a key, and so to an object that lost its start.</summary>
    public static bool EndsWithKey(ReadOnlySpan<char> before)
    {
        var text = before.TrimEnd();
        if (text is not [.. var key, '"', ':'])
        {
            return false;
        }

        // In `A rating for "tea": {…}` the quoted word is prose.
        var start = key.LastIndexOf('"');
        return start >= 0 && key[..start].TrimEnd(" \t") is [] or [.., '\n' or ',' or '{'];
    }

    [GeneratedRegex(@"\A[\w.-]{1,40},")]
    private static partial Regex FirstItem();

    [GeneratedRegex(
        @"\A(?:```|[ *#_]{0,4}(?:final answer|final:|correct(?:ed|ion)\b|actually,|wait,|sorry,|oops))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FreshStart();

    [GeneratedRegex(
        """
            \A (?>[\s}\]]*) (?:
                  ,? (?>\s*) ["'“] [^"'”\n]{0,100} ["'”] (?>\s*) :    # a key
                | , (?>\s*) \w{1,100} : [^\n]{0,200} [}\]]           # a bare key
                | , (?>\s*) ["'“\d] [^\n]{0,200} [,\]}] \s* $        # an item
                | ,? (?>\s*) (?:\.\.\.|…) (?>[ \r]*) $ )              # items that are left out
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex MoreMembers();
}
