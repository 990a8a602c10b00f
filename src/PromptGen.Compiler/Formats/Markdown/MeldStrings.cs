using System.Globalization;
using System.Text;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads a string of <c>@data</c>, which has JSON's escapes unless it stands in backticks.</summary>
internal static class MeldStrings
{
    /// <summary>The string whose quote starts <paramref name="rest"/>, or null where its line does not close it.</summary>
    public static (string Text, Span Span)? Read(Span rest)
    {
        var text = rest.File.Text;
        var quote = text[rest.Start];
        var value = new StringBuilder();
        var at = rest.Start + 1;
        while (at < rest.End && text[at] != '\n')
        {
            if (text[at] == quote)
            {
                return (value.ToString(), rest with { End = at + 1 });
            }

            var (meant, length) = text[at] == '\\' && quote != '`' ? EscapeAt(text, at) : (text[at], 1);
            value.Append(meant);
            at += length;
        }

        return null;
    }

    private static (char Meant, int Length) EscapeAt(string text, int at) =>
        text.At(at + 1) switch
        {
            'n' => ('\n', 2),
            'r' => ('\r', 2),
            't' => ('\t', 2),
            'b' => ('\b', 2),
            'f' => ('\f', 2),
            '"' or '\'' or '\\' or '/' => (text[at + 1], 2),
            'u' when at + 6 <= text.Length && CodeOf(text.Substring(at + 2, 4)) is { } code => (code, 6),
            _ => ('\\', 1),
        };

    private static char? CodeOf(string digits) =>
        ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code) ? (char)code : null;
}
