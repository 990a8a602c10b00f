using System.Globalization;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads the value of <c>@data</c>: JSON with bare keys, any quotes, comments, constants and doubled braces.</summary>
/// <param name="source">From the value to the end of what it may take.</param>
/// <param name="constants">The constants above it.</param>
internal sealed class MeldDataReader(Span source, MeldConstants constants)
{
    private readonly string _text = source.File.Text;
    private int _at = source.Start;
    private bool _lacksConstant;

    /// <summary>How far it has read.</summary>
    public int Position => _at;

    private char Current => _at < source.End ? _text[_at] : '\0';

    /// <summary>Gives the value, or <see cref="NoValue.Reported"/>.</summary>
    public object? Read(DiagnosticBag diagnostics)
    {
        try
        {
            var value = ReadValue(depth: 0);
            return _lacksConstant ? NoValue.Reported : value;
        }
        catch (RefusedException e)
        {
            diagnostics.Add(e.Diagnostic);
            return NoValue.Reported;
        }
    }

    private static int DepthOf(object? value) => ConstantData.PartsOf(value).Select(part => DepthOf(part.Value) + 1).DefaultIfEmpty().Max();

    private object? ReadValue(int depth)
    {
        CheckDepth(depth);
        if (MeldVariable.At(_text, _at) is { } variable)
        {
            var value = ReadVariable(variable);
            CheckDepth(depth + DepthOf(value));
            return value;
        }

        return Current switch
        {
            '{' => ReadObject(depth),
            '[' => ReadList(depth),
            '"' or '\'' or '`' => ReadString(),
            _ => ReadWord(),
        };
    }

    private object? ReadVariable(MeldVariable variable)
    {
        var value = constants.ValueOf(variable, source.File.Span(variable.Start, variable.End));
        _at = variable.End;
        _lacksConstant |= value is NoValue;
        return value;
    }

    private Fields ReadObject(int depth)
    {
        // In '{{{key}}: 1}', the second brace is a constant's.
        var isDoubled = _text.At(_at + 1) == '{' && MeldVariable.At(_text, _at + 1) is null;
        var entries = new List<KeyValuePair<string, object?>>();
        var keys = new HashSet<string>();
        ReadParts(isDoubled ? "}}" : "}", () =>
        {
            var start = _at;
            var key = ReadKey();
            if (!keys.Add(key) && !_lacksConstant)
            {
                var span = source.File.Span(start, _at);
                throw new RefusedException(Rules.InvalidDirective, span, $"This object already has {key.Quoted()}. Remove one of the two.");
            }

            SkipGaps();
            Expect(":", "':'");
            SkipGaps();
            entries.Add(new(key, ReadValue(depth + 1)));
        });
        return new(entries);
    }

    private List<object?> ReadList(int depth)
    {
        var items = new List<object?>();
        ReadParts("]", () => items.Add(ReadValue(depth + 1)));
        return items;
    }

    private void ReadParts(string closer, Action readPart)
    {
        var opener = source.File.Span(_at, _at + closer.Length);
        _at = opener.End;
        SkipGaps();
        while (_at < source.End && !_text.HasAt(_at, closer))
        {
            readPart();
            SkipGaps();
            if (_at < source.End && !_text.HasAt(_at, closer))
            {
                Expect(",", $"',' or the '{closer}' that closes the {opener.Quoted()} above");
                SkipGaps();
            }
        }

        if (_at >= source.End)
        {
            throw new RefusedException(Rules.Unclosed, opener, $"This {opener.Quoted()} is never closed. End it with '{closer}'.");
        }

        _at += closer.Length;
    }

    private string ReadKey()
    {
        if (MeldVariable.At(_text, _at) is { } variable)
        {
            return ConstantData.Print(ReadVariable(variable));
        }

        if (Current is '"' or '\'' or '`')
        {
            return ReadString();
        }

        var word = WordAhead();
        if (word.Start == word.End)
        {
            throw Unexpected("a key");
        }

        _at = word.End;
        return word.Text;
    }

    private string ReadString()
    {
        if (MeldStrings.Read(source with { Start = _at }) is not var (written, span))
        {
            var quote = source.File.Span(_at, _at + 1);
            throw new RefusedException(Rules.Unclosed, quote, "This string is never closed. Add its closing quote on the same line.");
        }

        _at = span.End;
        var filled = constants.Fill(written, span.Unquoted());
        _lacksConstant |= filled is null;
        return filled ?? "";
    }

    private object? ReadWord()
    {
        var word = WordAhead();
        var value = word.Text switch
        {
            "true" => true,
            "false" => false,
            "null" => null,
            var digits => NumberOf(digits) ?? throw Unexpected("a text in quotes, a number of at most 28 digits, a list or an object"),
        };
        _at = word.End;
        return value;
    }

    private static object? NumberOf(string digits)
    {
        if (long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
        {
            return whole;
        }

        var isNumber = decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var real);
        var isLost = real == 0 && digits.TakeWhile(c => c is not ('e' or 'E')).Any(c => c is >= '1' and <= '9');
        return isNumber && !isLost ? real : null;
    }

    private Span WordAhead()
    {
        var end = _at;
        while (end < source.End && (_text[end].IsWordPart() || _text[end] is '_' or '-' or '+' or '.'))
        {
            end++;
        }

        return source.File.Span(_at, end);
    }

    private void SkipGaps()
    {
        while (_at < source.End)
        {
            if (Current == '#' || _text.HasAt(_at, ">>") || _text.HasAt(_at, "//"))
            {
                var lineEnd = _text.Find("\n", _at, source.End);
                _at = lineEnd < 0 ? source.End : lineEnd;
            }
            else if (Current == '\n' || Current.IsBlank())
            {
                _at++;
            }
            else
            {
                return;
            }
        }
    }

    private void Expect(string mark, string wanted)
    {
        if (_at >= source.End || !_text.HasAt(_at, mark))
        {
            throw Unexpected(wanted);
        }

        _at += mark.Length;
    }

    private void CheckDepth(int depth)
    {
        if (depth > Limits.Nesting)
        {
            var message = $"This data nests deeper than the limit of {Limits.Nesting}. Flatten it.";
            throw new RefusedException(Rules.Limit, source with { End = source.Start + 1 }, message);
        }
    }

    private RefusedException Unexpected(string wanted)
    {
        var found = source.File.Span(_at, Math.Min(Math.Max(WordAhead().End, _at + 1), source.End)).Trim();
        var what = found.Start < found.End ? $"cannot have {found.Quoted()} here" : "ends too early";
        return new(Rules.InvalidDirective, found, $"The value of @data {what}. Write {wanted}.");
    }
}
