using System.Globalization;

namespace PromptGen.Shared;

/// <summary>The rules of the built-in functions on text.</summary>
internal static class TextFunctions
{
    public const string Ellipsis = "\u2026";

    private const char Joiner = '\u200D';

    /// <summary>How much of a text is left of it once it is cut to at most <paramref name="length"/>, between two characters.</summary>
    public static int CutAt(scoped ReadOnlySpan<char> text, int length)
    {
        var end = Math.Max(0, Math.Min(length, text.Length));
        while (end > 0 && end < text.Length && ContinuesCharacter(text, end))
        {
            end--;
        }

        return end;
    }

    /// <summary>Writes the text or, if it is too long, as much of it as leaves room for the ellipsis.</summary>
    public static void WriteTruncated<TSink>(ref TSink output, scoped ReadOnlySpan<char> text, int length)
        where TSink : struct, ITextSink
    {
        if (text.Length <= length)
        {
            output.WriteSpan(text);
        }
        else if (length > 0)
        {
            output.WriteSpan(text.Slice(0, CutAt(text, length - Ellipsis.Length)));
            output.Write(Ellipsis);
        }
    }

    /// <summary>Writes the text with <c>&amp;</c>, <c>&lt;</c>, <c>&gt;</c> and <c>"</c> as entities.</summary>
    public static void WriteXml<TSink>(ref TSink output, scoped ReadOnlySpan<char> text)
        where TSink : struct, ITextSink
    {
        while (true)
        {
            var at = text.IndexOfAny("&<>\"".AsSpan());
            if (at < 0)
            {
                output.WriteSpan(text);
                return;
            }

            output.WriteSpan(text.Slice(0, at));
            output.Write(EntityOf(text[at]));
            text = text.Slice(at + 1);
        }
    }

    /// <summary>Writes the text as a JSON string, with only what JSON requires escaped.</summary>
    public static void WriteJson<TSink>(ref TSink output, scoped ReadOnlySpan<char> text)
        where TSink : struct, ITextSink
    {
        const string Hex = "0123456789abcdef";
        output.Write("\"");
        var done = 0;
        for (var at = 0; at < text.Length; at++)
        {
            var c = text[at];
            if (c is >= ' ' and not ('"' or '\\'))
            {
                continue;
            }

            output.WriteSpan(text.Slice(done, at - done));
            done = at + 1;
            if (ShortEscapeOf(c) is { } escape)
            {
                output.Write(escape);
                continue;
            }

            output.Write("\\u00");
            output.WriteSpan(Hex.AsSpan(c >> 4, 1));
            output.WriteSpan(Hex.AsSpan(c & 15, 1));
        }

        output.WriteSpan(text.Slice(done));
        output.Write("\"");
    }

    /// <summary>Puts the text in capitals, in small letters, or with a capital first and small letters after it.</summary>
    public static void ChangeCase(scoped ReadOnlySpan<char> text, scoped Span<char> result, int capitals)
    {
        var split = Math.Min(capitals, text.Length);
        split += split > 0 && split < text.Length && char.IsLowSurrogate(text[split]) ? 1 : 0;
        if (split > 0)
        {
            text.Slice(0, split).ToUpperInvariant(result);
        }

        if (split < text.Length)
        {
            text.Slice(split).ToLowerInvariant(result.Slice(split));
        }
    }

    // The second half of a pair, an accent, a variation selector, a skin tone, or a part of a joined emoji.
    private static bool ContinuesCharacter(scoped ReadOnlySpan<char> text, int at)
    {
        var c = text[at];
        var isSkinTone = c == '\uD83C' && at + 1 < text.Length && text[at + 1] is >= '\uDFFB' and <= '\uDFFF';
        var isMark =
            CharUnicodeInfo.GetUnicodeCategory(c)
            is UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark
                or UnicodeCategory.EnclosingMark;
        return char.IsLowSurrogate(c) || isSkinTone || isMark || c == Joiner || text[at - 1] == Joiner;
    }

    private static string EntityOf(char c) =>
        c switch
        {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            _ => "&quot;",
        };

    private static string? ShortEscapeOf(char c) =>
        c switch
        {
            '"' => "\\\"",
            '\\' => "\\\\",
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            '\b' => "\\b",
            '\f' => "\\f",
            _ => null,
        };
}
