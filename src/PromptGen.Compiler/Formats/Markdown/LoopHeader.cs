using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads <c>$items as $item</c> and <c>$map as $key => $value</c>.</summary>
internal static class LoopHeader
{
    /// <summary>Where the header cannot be read there is no source, and the item is a guess, which spares its uses an error.</summary>
    public static (NameExpr? Key, NameExpr? Item, Span? Source) Read(Span header)
    {
        var tokens = Lexer.Read(header, Php.Dialect.Lexicon).ToList();
        switch (tokens)
        {
            case [_, .., var word, var item, _] when IsAs(word) && IsName(item):
                return (null, item.AsName(), header with { End = word.Span.Start });
            case [_, .., var word, var key, { Text: "=>" }, var item, _] when IsAs(word) && IsName(key) && IsName(item):
                return (key.AsName(), item.AsName(), header with { End = word.Span.Start });
            case [var item, { Text: "in" or "of" }, ..]:
                return (null, item.AsName(), null);
            default:
                var variables = tokens.Skip(1).Where(token => token.Kind == TokenKind.Variable);
                return (null, variables.Select(token => token.AsName()).LastOrDefault(), null);
        }
    }

    private static bool IsAs(Token token) => token.Kind == TokenKind.Word && token.Text.EqualsIgnoringCase("as");

    private static bool IsName(Token token) => token.Kind is TokenKind.Variable or TokenKind.Word;
}
