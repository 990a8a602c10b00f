using System.Globalization;

namespace PromptGen.Compiler.Text;

/// <summary>Puts users' text into messages.</summary>
internal static class Prose
{
    private const int LongestQuote = 120;
    private const int LongestList = 12;

    /// <summary>The text in quotes, on one line, cut short where it is long.</summary>
    public static string Quoted(this string text) => "'" + text.Clipped(LongestQuote).OnOneLine() + "'";

    public static string Quoted(this Span span) => (span with { End = Math.Min(span.End, span.Start + LongestQuote + 1) }).Text.Quoted();

    public static string Clipped(this string text, int length)
    {
        if (text.Length <= length)
        {
            return text;
        }

        var end = char.IsHighSurrogate(text[length - 1]) ? length - 1 : length;
        return text[..end] + "...";
    }

    public static string OnOneLine(this string text) =>
        new([.. text.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c)]);

    /// <summary>"'a', 'b' and 'c'".</summary>
    public static string Listed(this IEnumerable<string> items, string conjunction = "and")
    {
        var shown = items.Take(LongestList + 1).Select(Quoted).ToList();
        if (shown.Count > LongestList)
        {
            shown[LongestList] = "others";
        }

        return shown.Count < 2
            ? shown.FirstOrDefault() ?? "none"
            : $"{string.Join(", ", shown.Take(shown.Count - 1))} {conjunction} {shown[^1]}";
    }

    /// <summary>"1,000", on every machine.</summary>
    public static string Grouped(this int number) => number.ToString("N0", CultureInfo.InvariantCulture);
}
