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

    /// <summary>As <see cref="SkipSpaces"/>, and past pasted spaces too.</summary>
    public static int SkipBlanks(this string text, int index, int end)
    {
        while (index < end && text[index].IsBlank())
        {
            index++;
        }

        return index;
    }

    /// <summary>The start of the spaces, pasted ones too, that end at <paramref name="index"/>.</summary>
    public static int SkipBlanksBack(this string text, int index)
    {
        while (text.At(index - 1).IsBlank())
        {
            index--;
        }

        return index;
    }

    public static bool IsBlank(this char c) => c is ' ' or '\t' || c.IsPastedSpace();

    /// <summary>What looks like a space, or like nothing, and comes along from a web page, a word processor or an input method.</summary>
    public static bool IsPastedSpace(this char c) =>
        c is '\u00A0' or (>= '\u2000' and <= '\u200B') or '\u202F' or '\u2060' or '\u3000' or '\uFEFF';

    public static string WithPlainSpaces(this string text) =>
        text.Any(IsPastedSpace) ? new([.. text.Select(c => c.IsPastedSpace() ? ' ' : c)]) : text;

    /// <summary>A letter of a script that sets no space beside a Latin word: Thai, Lao, Korean, Japanese or Chinese.</summary>
    public static bool IsUnspacedLetter(this char c) =>
        c
            is (>= '\u0E00' and <= '\u0EFF')
                or (>= '\u1100' and <= '\u11FF')
                or (>= '\u3005' and <= '\uD7FF')
                or (>= '\uF900' and <= '\uFAFF')
                or (>= '\uFF66' and <= '\uFFDC')
        && c.IsWordPart();

    /// <summary>The end of the word that starts at <paramref name="index"/>, which an unspaced letter ends too.</summary>
    public static int SkipWord(this string text, int index)
    {
        while (text.At(index) == '_' || (text.At(index).IsWordPart() && !text[index].IsUnspacedLetter()))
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
