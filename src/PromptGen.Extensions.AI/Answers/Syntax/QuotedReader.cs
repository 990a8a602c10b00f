using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace PromptGen.Answers.Syntax;

/// <summary>Reads the strings of one value, in any kind of quotes.</summary>
internal sealed partial class QuotedReader(Cursor cursor)
{
    private const string TwoReadings = "A backslash could be an escape or part of the text. Write each backslash of the text twice.";

    private readonly StringBuilder _text = new();
    private bool _hasStray;
    private bool _hasEscape;
    private bool _valueHasStray;
    private bool _valueHasPathEscape;

    public static bool IsQuote(char c) => c is '"' or '\'' or '“' or '”' or '‘' or '’';

    public Node? Read()
    {
        var open = cursor.Current;
        cursor.Repairs |= open == '"' ? AnswerRepairs.None : AnswerRepairs.Quotes;
        cursor.At++;
        _text.Clear();
        _hasStray = false;
        _hasEscape = false;
        if (!ReadToClose(open))
        {
            return cursor.Fail("A string is not closed.");
        }

        // In "C:\temp\logs" the \l shows that the writer escaped nothing, and the \t that it may have.
        if ((_hasStray && _hasEscape) || (_valueHasStray && _valueHasPathEscape))
        {
            return cursor.Fail(TwoReadings);
        }

        var text = _text.ToString();
        if (open is not ('"' or '\'') && SwallowedBoundary().IsMatch(text))
        {
            return cursor.Fail("A string opens and closes with different quotes.");
        }

        return new QuotedNode(text);
    }

    [GeneratedRegex("""["'](?>\s*)[,:](?>\s*)["'“‘]""")]
    private static partial Regex SwallowedBoundary();

    private bool ReadToClose(char open)
    {
        var close = open switch
        {
            '“' => '”',
            '‘' => '’',
            _ => open,
        };
        var depth = 1;
        var hasStraightQuote = false;
        while (!cursor.IsAtEnd)
        {
            var c = cursor.Current;
            if (c == '\\')
            {
                ReadEscape(open, close);
                continue;
            }

            if ((c == close && !IsAtApostrophe()) || (open == '“' && IsAtStraightClose(hasStraightQuote)))
            {
                depth--;
            }
            else if (c == open && open != close)
            {
                depth++;
            }

            cursor.At++;
            if (depth == 0)
            {
                return true;
            }

            hasStraightQuote |= c == '"';
            cursor.Repairs |= c < ' ' ? AnswerRepairs.Escapes : AnswerRepairs.None;
            _text.Append(c);
        }

        return false;
    }

    // “tea", where the quote closes no quotation inside the text.
    private bool IsAtStraightClose(bool hasStraightQuote) =>
        cursor.Current == '"' && !hasStraightQuote && cursor.Peek(1) is ',' or ':' or '}' or ']' or '\n' or '\r';

    private bool IsAtApostrophe() =>
        cursor.Current is '\'' or '’' && char.IsLetterOrDigit(cursor.Peek(-1)) && char.IsLetter(cursor.Peek(1));

    private void ReadEscape(char open, char close)
    {
        var next = cursor.Peek(1);
        var known = "bfnrt\\/".IndexOf(next, StringComparison.Ordinal);
        if (known >= 0)
        {
            _hasEscape = true;
            _valueHasPathEscape |= char.IsLetter(next) && IsAfterDrive();
            Take("\b\f\n\r\t\\/"[known], 2);
        }
        else if (next is '"' or '\'' || next == close)
        {
            cursor.Repairs |= next == '"' || next == close ? AnswerRepairs.None : AnswerRepairs.Escapes;
            Take(next, 2);
        }
        else if (next == 'u' && Hex(4) is { } unit)
        {
            Take((char)unit, 6);
        }
        else
        {
            ReadStray(open, next);
        }
    }

    private void ReadStray(char open, char next)
    {
        var mayBePython = (next == 'x' && open == '\'' && Hex(2) is not null) || (next == 'U' && Hex(8) is not null);
        var mayBeBrokenUnit = next == 'u' && (char.IsAsciiDigit(cursor.Peek(2)) || cursor.Peek(2) == '{');
        if (mayBePython || mayBeBrokenUnit || next is '\n' or '\r')
        {
            cursor.Fail(TwoReadings);
        }

        _hasStray = true;
        _valueHasStray = true;
        cursor.Repairs |= AnswerRepairs.Escapes;
        Take('\\', 1);
    }

    private bool IsAfterDrive() =>
        _text is [.., _, ':'] && char.IsAsciiLetter(_text[^2]) && (_text.Length == 2 || !char.IsLetter(_text[^3]));

    private uint? Hex(int digits)
    {
        if (cursor.Rest.Length < digits + 2)
        {
            return null;
        }

        var hex = cursor.Rest.Slice(2, digits);
        var isHex = uint.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value);
        return isHex && !hex.Contains('\0') ? value : null;
    }

    private void Take(char c, int width)
    {
        _text.Append(c);
        cursor.At += width;
    }
}
