using System.Globalization;
using System.Text;

namespace PromptGen.Cli.Running.Screens;

/// <summary>
/// Gives each character that would steer a terminal a visible stand-in. It looks at no sequence, so none can slip through in pieces.
/// </summary>
internal static class Harmless
{
    private const char FirstPicture = '\u2400';

    /// <summary>Text to read. It keeps its tabs and line breaks.</summary>
    public static string Text(string text)
    {
        var result = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var isLayout = text[i] is '\n' or '\t' || text.HasAt(i, "\r\n");
            result.Append(isLayout || !char.IsControl(text[i]) ? text[i] : StandIn(text[i]));
        }

        return result.ToString();
    }

    /// <summary>A line to approve, in which no character is invisible or changes the order of the others.</summary>
    public static string ExactLine(string line) => string.Concat(line.EnumerateRunes().Select(Exact));

    private static char StandIn(char control) => control < ' ' ? (char)(FirstPicture + control) : '\uFFFD';

    private static string Exact(Rune rune) =>
        Rune.GetUnicodeCategory(rune) switch
        {
            _ when rune.Value is '\t' or ' ' => rune.ToString(),
            UnicodeCategory.Control when rune.Value < ' ' => StandIn((char)rune.Value).ToString(),
            UnicodeCategory.Control
            or UnicodeCategory.Format
            or UnicodeCategory.SpaceSeparator
            or UnicodeCategory.LineSeparator
            or UnicodeCategory.ParagraphSeparator => $"<U+{rune.Value:X4}>",
            _ => rune.ToString(),
        };
}
