using System.Globalization;
using PromptGen.Compiler.Data;

namespace PromptGen.Compiler.Syntax.Tags;

/// <summary>
/// Ties a scalar's text to the places where it is written. Indentation, folding and chomping change only white space,
/// so in every style the other characters pair off in order.
/// </summary>
internal static class ScalarText
{
    public static Span Of(DataScalar scalar)
    {
        var source = scalar.Span.File.Text;
        var end = scalar.Span.End;
        var result = new DerivedText(scalar.Span.File);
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

            while (at < end)
            {
                var (length, isSpace) = Measure(source, at, style);
                if (!isSpace)
                {
                    break;
                }

                at += length;
            }

            result.Append(c, Math.Min(at, end));

            // One \U escape spells both halves of a surrogate pair.
            var sharesEscape = char.IsHighSurrogate(c) && style == '"' && source.HasAt(at, "\\U");
            if (!sharesEscape)
            {
                at += Measure(source, at, style).Length;
            }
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
        var c = source.At(at);
        var next = source.At(at + 1);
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
        if (digits > 0 && at + 2 + digits <= source.Length)
        {
            var hex = source.Substring(at + 2, digits);
            if (int.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code))
            {
                return (2 + digits, code <= char.MaxValue && char.IsWhiteSpace((char)code));
            }
        }

        return (2, char.IsWhiteSpace(next) || next is 'n' or 't' or 'r' or 'v' or 'f' or 'N' or 'L' or 'P' or '_');
    }
}
