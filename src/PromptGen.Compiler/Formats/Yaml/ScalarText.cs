using System.Globalization;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Yaml;

/// <summary>
/// Ties a scalar's text to the places where it is written. Indentation, folding and chomping change only white space,
/// so in every style the other characters pair off in order.
/// </summary>
internal static class ScalarText
{
    public static Span Of(DataScalar scalar)
    {
        var (source, end, result) = (scalar.Span.File.Text, scalar.Span.End, new DerivedText(scalar.Span.File));
        var at = SkipProperties(source, scalar.Span.Start, end);
        var style = source.At(at);
        at = style switch
        {
            '|' or '>' => Lines.At(source, at).Next,
            '"' or '\'' => at + 1,
            _ => at,
        };
        for (var i = 0; i < scalar.Text.Length; i++)
        {
            var c = scalar.Text[i];
            if (char.IsWhiteSpace(c))
            {
                result.Append(c, at);
                continue;
            }

            while (at < end && Measure(source, at, style) is (var blank, IsSpace: true))
            {
                at += blank;
            }

            result.Append(c, Math.Min(at, end));

            // One \U escape spells both halves of a surrogate pair.
            at += char.IsHighSurrogate(c) && style == '"' && source.HasAt(at, "\\U") ? 0 : Measure(source, at, style).Length;
        }

        return result.Finish();
    }

    // An anchor, a tag, and comments after them.
    private static int SkipProperties(string source, int at, int end)
    {
        while (at < end && (source[at] is '&' or '!' or '#' || char.IsWhiteSpace(source[at])))
        {
            var isComment = source[at] == '#';
            while (at < end && (isComment ? source[at] != '\n' : !char.IsWhiteSpace(source[at])))
            {
                at++;
            }

            at++;
        }

        return at;
    }

    /// <summary>How long the spelling of the character at an offset is, and whether it gives white space or nothing.</summary>
    private static (int Length, bool IsSpace) Measure(string source, int at, char style)
    {
        var (c, next) = (source.At(at), source.At(at + 1));
        if (style != '"' || c != '\\')
        {
            return (style == '\'' && c == '\'' ? 2 : 1, char.IsWhiteSpace(c));
        }

        var digits = next switch
        {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            _ => 0,
        };
        return
            digits > 0
            && at + 2 + digits <= source.Length
            && int.TryParse(source.Substring(at + 2, digits), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code)
            ? (2 + digits, code <= char.MaxValue && char.IsWhiteSpace((char)code))
            : (2, char.IsWhiteSpace(next) || next is 'n' or 't' or 'r' or 'v' or 'f' or 'N' or 'L' or 'P' or '_');
    }
}
