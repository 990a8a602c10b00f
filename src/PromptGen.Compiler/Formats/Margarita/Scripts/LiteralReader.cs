using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Reads a literal that is JSON or Python, on one line.</summary>
internal sealed class LiteralReader
{
    private const string Kinds = "Write a string in quotes, a number, True, False, None, a list or an object, all on this line.";

    // The run time reads JSON no deeper than 64, and wraps a value in a little more.
    private const int DeepestNesting = 32;

    private Span _rest;

    private LiteralReader(Span rest) => _rest = rest;

    private char Next => _rest.Start < _rest.End ? _rest.File.Text[_rest.Start] : '\0';

    /// <summary>Whether a word is a number, a boolean or null.</summary>
    public static bool IsConstant(string word) => TryReadConstant(word, out _);

    public static Expr ReadAll(Span source, ParseContext context)
    {
        var rest = source;
        var literal = Take(ref rest, context);
        if (rest.Start == rest.End || rest.File.Text[rest.Start] == '#')
        {
            return literal;
        }

        context.Report(Rules.InvalidLiteral, rest, $"{rest.Quoted()} follows the value, which must be one literal. {Kinds}");
        return new ErrorExpr(source, []);
    }

    /// <summary>Takes a literal off the front of the rest or, after reporting that there is none, all of it.</summary>
    public static Expr Take(ref Span rest, ParseContext context)
    {
        var reader = new LiteralReader(rest);
        try
        {
            var data = reader.Read(depth: 0);
            rest = reader._rest;
            return new DataLiteralExpr(data);
        }
        catch (RefusedException e)
        {
            context.Diagnostics.Add(e.Diagnostic);
            var error = new ErrorExpr(rest, []);
            rest = rest with { Start = rest.End };
            return error;
        }
    }

    private static bool TryReadConstant(string word, out object? value)
    {
        if (Python.OfScripts.Constants.TryGetValue(word, out value))
        {
            return true;
        }

        value = word.At(0) == '_' ? null : DataScalar.Plain(default, word.Replace("_", "")).Value;

        // A whole number that only a double can hold would lose digits.
        return value is long || (value is double && word.IndexOfAny(['.', 'e', 'E']) >= 0);
    }

    private DataNode Read(int depth)
    {
        if (depth > DeepestNesting)
        {
            throw new RefusedException(Rules.Limit, _rest, $"This literal nests deeper than the limit of {DeepestNesting}. Flatten it.");
        }

        return Next switch
        {
            '"' or '\'' => ReadString(),
            '[' => ReadList("]", depth),
            '(' => ReadList(")", depth),
            '{' => ReadObject(depth),
            _ => ReadConstant(),
        };
    }

    private DataScalar ReadString()
    {
        var (text, span) = QuotedText.Read(_rest);
        _rest = (_rest with { Start = span.End }).Trim();
        return DataScalar.String(span, text);
    }

    private DataScalar ReadConstant()
    {
        var text = _rest.File.Text;
        var end = text.IndexOfAny([' ', '\t', ',', ':', ']', ')', '}', '#'], _rest.Start, _rest.End - _rest.Start);
        var word = end < 0 ? _rest : _rest with { End = end };
        if (!TryReadConstant(word.Text, out var value))
        {
            var problem = word.Start == word.End ? "A value is missing here." : $"{word.Quoted()} is not a literal.";
            throw new RefusedException(Rules.InvalidLiteral, word, $"{problem} {Kinds}");
        }

        _rest = (_rest with { Start = word.End }).Trim();
        return new(word, word.Text.Replace("_", ""), value);
    }

    private DataNode ReadList(string close, int depth)
    {
        var items = new List<DataNode>();
        var span = ReadItems(close, () => items.Add(Read(depth + 1)));

        // Only a comma makes a tuple of one.
        var isOnlyBracketed = close == ")" && items is [var only] && span.File.Text.Find(",", only.Span.End, span.End) < 0;
        return isOnlyBracketed ? items[0] with { Span = span } : new DataList(span, items);
    }

    private DataMap ReadObject(int depth)
    {
        var entries = new List<DataEntry>();
        var keys = new HashSet<string>();
        var span = ReadItems("}", () =>
        {
            var key = Read(depth + 1);
            if (key is not DataScalar name || !ScriptStatements.Take(":", ref _rest))
            {
                throw new RefusedException(Rules.InvalidLiteral, key.Span, "An object's entry is a key in quotes, a colon and a value.");
            }

            if (!keys.Add(name.Text))
            {
                throw new RefusedException(Rules.InvalidLiteral, key.Span, $"The key {name.Text.Quoted()} is here twice. Remove one.");
            }

            entries.Add(new(name, Read(depth + 1)));
        });
        return new(span, entries);
    }

    private Span ReadItems(string close, Action readItem)
    {
        var open = _rest with { End = _rest.Start + 1 };
        _rest = (_rest with { Start = open.End }).Trim();
        var mayGoOn = true;
        while (mayGoOn && Next != close[0] && _rest.Start < _rest.End)
        {
            readItem();
            mayGoOn = ScriptStatements.Take(",", ref _rest);
        }

        var whole = open with { End = _rest.Start + 1 };
        if (ScriptStatements.Take(close, ref _rest))
        {
            return whole;
        }

        throw _rest.Start == _rest.End
            ? new RefusedException(Rules.Unclosed, open, $"This {open.Quoted()} is never closed. End it with '{close}' on the same line.")
            : new RefusedException(Rules.InvalidLiteral, _rest, $"{_rest.Quoted()} follows an item. Put ',' or '{close}' before it.");
    }
}
