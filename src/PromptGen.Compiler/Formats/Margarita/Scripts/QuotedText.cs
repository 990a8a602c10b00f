using System.Globalization;
using System.Text;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Reads a string with the escapes of JSON and of Python. A backslash that starts none stays, as in Python.</summary>
internal static class QuotedText
{
    private const string Letters = "nrtbfav0/\\\"'";
    private const string Meanings = "\n\r\t\b\f\a\v\0/\\\"'";

    /// <exception cref="RefusedException">It is never closed, or holds half of a character.</exception>
    public static (string Text, Span Span) Read(Span rest)
    {
        var text = rest.File.Text;
        var triple = new string(text[rest.Start], 3);
        var quote = text.HasAt(rest.Start, triple) ? triple : triple[..1];
        var value = new StringBuilder();
        var at = rest.Start + quote.Length;
        while (at < rest.End && !text.HasAt(at, quote))
        {
            at += text[at] == '\\' ? AppendEscape(rest with { Start = at }, value) : Append(text[at].ToString(), 1, value);
        }

        if (at + quote.Length > rest.End)
        {
            throw new RefusedException(Rules.Unclosed, rest, $"This string is never closed. End it with {quote} on the same line.");
        }

        var span = rest with { End = at + quote.Length };
        var result = value.ToString();
        return Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(result)) == result
            ? (result, span)
            : throw new RefusedException(
                Rules.InvalidLiteral,
                span,
                "This string holds half of a surrogate pair. Write the character itself."
            );
    }

    private static int AppendEscape(Span escape, StringBuilder value)
    {
        var letter = escape.Start + 1 < escape.End ? escape.File.Text[escape.Start + 1] : ' ';
        var digits = letter switch
        {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            _ => 0,
        };
        var hex = escape.Start + 2 + digits <= escape.End ? escape.File.Text.Substring(escape.Start + 2, digits) : "";
        if (uint.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code) && code <= 0x10FFFF)
        {
            return Append(code > char.MaxValue ? char.ConvertFromUtf32((int)code) : ((char)code).ToString(), 2 + digits, value);
        }

        var known = Letters.IndexOf(letter);
        return known < 0 ? Append("\\", 1, value) : Append(Meanings[known].ToString(), 2, value);
    }

    private static int Append(string meaning, int typedLength, StringBuilder value)
    {
        value.Append(meaning);
        return typedLength;
    }
}
