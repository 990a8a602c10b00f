using System.Globalization;
using System.Text;

namespace PromptGen.Compiler.Syntax.Expressions;

internal enum TokenKind
{
    Word,
    Variable,
    Literal,
    Symbol,

    /// <summary>A string with no closing quote, or a number too large to hold.</summary>
    Malformed,

    /// <summary>A string that its home language would fill in, such as <c>"Hi $name"</c>.</summary>
    Interpolated,
    End,
}

/// <summary>A token. A variable's <c>Text</c> has no <c>$</c>.</summary>
internal readonly record struct Token(TokenKind Kind, Span Span, string Text, object? Value = null)
{
    public bool Is(string text) => Kind is TokenKind.Word or TokenKind.Symbol && Text == text;

    public NameExpr AsName() => new(Span, Text);

    /// <summary>The name that a string holds, or null for any other token.</summary>
    public NameExpr? AsQuotedName() =>
        this is { Kind: TokenKind.Literal, Value: string name } ? new(Span.File.Span(Span.Start + 1, Span.End - 1), name) : null;
}

internal static class Lexer
{
    private static readonly string[] LongSymbols =
    [
        "===",
        "!==",
        "?->",
        "==",
        "!=",
        "<>",
        "<=",
        ">=",
        "&&",
        "||",
        "??",
        "->",
        "=>",
        "::",
        "&.",
    ];

    /// <summary>The tokens of <paramref name="source"/>, read on demand, and then an end token.</summary>
    public static IEnumerable<Token> Read(Span source, Lexicon lexicon)
    {
        for (var at = source.Start; at < source.End; )
        {
            if (char.IsWhiteSpace(source.File.Text[at]))
            {
                at++;
                continue;
            }

            var token = ReadOne(source with { Start = at }, lexicon);
            yield return token;
            at = token.Span.End;
        }

        yield return new(TokenKind.End, source with { Start = source.End }, "");
    }

    /// <summary>The token at the very start of <paramref name="rest"/>, which must not be empty.</summary>
    public static Token ReadOne(Span rest, Lexicon lexicon)
    {
        var (text, at) = (rest.File.Text, rest.Start);
        if (text[at] is '"' or '\'')
        {
            return ReadString(rest, lexicon);
        }

        if (IsDigit(text[at]) || (text[at] == '-' && at + 1 < rest.End && IsDigit(text[at + 1])))
        {
            return ReadNumber(rest);
        }

        var nameStart = text[at] == lexicon.VariablePrefix ? at + 1 : at;
        var end = text.SkipName(nameStart, rest.End);
        if (end > nameStart)
        {
            end += end < rest.End && text[end] == lexicon.WordSuffix ? 1 : 0;
            return new(nameStart > at ? TokenKind.Variable : TokenKind.Word, rest with { End = end }, text[nameStart..end]);
        }

        var symbol = LongSymbols.FirstOrDefault(s => at + s.Length <= rest.End && text.HasAt(at, s))
            ?? text.Substring(at, char.IsHighSurrogate(text[at]) && at + 1 < rest.End ? 2 : 1);
        return new(TokenKind.Symbol, rest with { End = at + symbol.Length }, symbol);
    }

    private static bool IsDigit(char c) => c is >= '0' and <= '9';

    private static Token ReadNumber(Span rest)
    {
        var (text, end, isWhole) = (rest.File.Text, rest.Start + 1, true);
        for (; end < rest.End; end++)
        {
            if (text[end] is '.' or '_' && end + 1 < rest.End && IsDigit(text[end + 1]) && isWhole)
            {
                isWhole = text[end] == '_';
            }
            else if (!IsDigit(text[end]))
            {
                break;
            }
        }

        var span = rest with { End = end };
        var digits = span.Text.Replace("_", "");
        object? value =
            isWhole && long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) ? whole
            : decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) ? (object)real
            : null;
        return new(value is null ? TokenKind.Malformed : TokenKind.Literal, span, digits, value);
    }

    private static Token ReadString(Span rest, Lexicon lexicon)
    {
        var (text, quote, value, kind) = (rest.File.Text, rest.File.Text[rest.Start], new StringBuilder(), TokenKind.Literal);
        var hasEscapes = quote == '"' || lexicon.HasEscapesInSingleQuotes;
        for (var i = rest.Start + 1; i < rest.End; i++)
        {
            var (c, next) = (text[i], i + 1 < rest.End ? text[i + 1] : '\0');
            if (c == quote)
            {
                return new(kind, rest with { End = i + 1 }, "", value.ToString());
            }

            if (
                c == '\\'
                && (next == quote || next == '\\' || (hasEscapes && (next is 'n' or 'r' or 't' || lexicon.Escapes.Contains(next))))
            )
            {
                c = next switch
                {
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    _ => next,
                };
                i++;
            }
            else if (quote == '"' && lexicon.StartsInterpolation(c, next))
            {
                kind = TokenKind.Interpolated;
            }

            value.Append(c);
        }

        return new(TokenKind.Malformed, rest, "");
    }
}
