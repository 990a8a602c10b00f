using System.Globalization;

namespace PromptGen.Compiler.Text;

/// <summary>The small ordinal, allocation-free reads that parsers are made of.</summary>
internal static class Scanning
{
    /// <summary>The character at <paramref name="index"/>, or NUL outside the text.</summary>
    public static char At(this string text, int index) => (uint)index < (uint)text.Length ? text[index] : '\0';

    public static bool HasAt(this string text, int index, string value) =>
        index >= 0 && index + value.Length <= text.Length && string.CompareOrdinal(text, index, value, 0, value.Length) == 0;

    /// <summary>Where <paramref name="value"/> first lies wholly within the range, or -1.</summary>
    public static int Find(this string text, string value, int start, int end) =>
        start > end ? -1 : text.IndexOf(value, start, end - start, StringComparison.Ordinal);

    public static int SkipSpaces(this string text, int index, int end)
    {
        while (index < end && text[index] is ' ' or '\t')
        {
            index++;
        }

        return index;
    }

    /// <summary>The end of the name that starts at <paramref name="index"/>, or that index where none does.</summary>
    public static int SkipName(this string text, int index, int end)
    {
        if (index >= end || !(char.IsLetter(text[index]) || text[index] == '_'))
        {
            return index;
        }

        while (index < end && (text[index].IsWordPart() || text[index] == '_'))
        {
            index++;
        }

        return index;
    }

    /// <summary>A letter, a digit, or a mark that combines with one.</summary>
    public static bool IsWordPart(this char c) =>
        char.IsLetterOrDigit(c)
        || (c > 127 && char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark);

    public static bool EqualsIgnoringCase(this string text, string? other) =>
        string.Equals(text, other, StringComparison.OrdinalIgnoreCase);
}
