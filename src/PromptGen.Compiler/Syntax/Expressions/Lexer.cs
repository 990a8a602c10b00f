using System.Globalization;
using System.Text;

namespace PromptGen.Compiler.Syntax.Expressions;

internal static class Lexer
{
    private static readonly string[] LongSymbols =
    [
        "===",
        "!==",
        "?->",
        "?.",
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
        var at = source.Start;
        while (at < source.End)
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
        var text = rest.File.Text;
        var at = rest.Start;
        if (lexicon.PlaceholderAt(at) is { } placeholder && placeholder.Span.End <= rest.End)
        {
            return new(TokenKind.Variable, placeholder.Span, placeholder.Name);
        }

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
            if (end < rest.End && text[end] == lexicon.WordSuffix)
            {
                end++;
            }

            return new(nameStart > at ? TokenKind.Variable : TokenKind.Word, rest with { End = end }, text[nameStart..end]);
        }

        var shortLength = char.IsHighSurrogate(text[at]) && at + 1 < rest.End ? 2 : 1;
        var longSymbol = LongSymbols.FirstOrDefault(s => at + s.Length <= rest.End && text.HasAt(at, s));
        var symbol = longSymbol ?? text.Substring(at, shortLength);
        return new(TokenKind.Symbol, rest with { End = at + symbol.Length }, symbol);
    }

    private static bool IsDigit(char c) => c is >= '0' and <= '9';

    private static Token ReadNumber(Span rest)
    {
        var text = rest.File.Text;
        var end = rest.Start + 1;
        var isWhole = true;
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
        var value = NumberOf(digits, isWhole);
        return new(value is null ? TokenKind.Malformed : TokenKind.Literal, span, digits, value);
    }

    private static object? NumberOf(string digits, bool isWhole)
    {
        if (isWhole && long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
        {
            return whole;
        }

        return decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) ? real : null;
    }

    private static bool IsEscapable(char c, Lexicon lexicon) => c is 'n' or 'r' or 't' || lexicon.Escapes.Contains(c);

    private static Token ReadString(Span rest, Lexicon lexicon)
    {
        var text = rest.File.Text;
        var quote = rest.File.Text[rest.Start];
        var value = new StringBuilder();
        var kind = TokenKind.Literal;
        var hasEscapes = quote == '"' || lexicon.HasEscapesInSingleQuotes;
        for (var i = rest.Start + 1; i < rest.End; i++)
        {
            var c = text[i];
            var next = i + 1 < rest.End ? text[i + 1] : '\0';
            if (c == quote)
            {
                return new(kind, rest with { End = i + 1 }, "", value.ToString());
            }

            if (c == '\\' && (next == quote || next == '\\' || (hasEscapes && IsEscapable(next, lexicon))))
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
