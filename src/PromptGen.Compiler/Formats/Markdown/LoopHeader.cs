using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads <c>$items as $item</c> and <c>$map as $key => $value</c>.</summary>
internal static class LoopHeader
{
    /// <summary>Where the header cannot be read there is no source, and the item is a guess, which spares its uses an error.</summary>
    public static (string? Key, string? Item, Span? Source) Read(Span header)
    {
        var tokens = Lexer.Read(header, Dialect.Php).ToList();
        return tokens switch
        {
            [_, .., var word, var item, _] when IsAs(word) && IsName(item) => (null, item.Text, header with { End = word.Span.Start }),
            [_, .., var word, var key, { Text: "=>" }, var item, _] when IsAs(word) && IsName(key) && IsName(item) => (key.Text, item.Text, header with { End = word.Span.Start }),
            [var item, { Text: "in" or "of" }, ..] => (null, item.Text, null),
            _ => (null, tokens.Skip(1).LastOrDefault(token => token.Kind == TokenKind.Variable).Text, null),
        };
    }

    private static bool IsAs(Token token) => token.Kind == TokenKind.Word && token.Text.EqualsIgnoringCase("as");

    private static bool IsName(Token token) => token.Kind is TokenKind.Variable or TokenKind.Word;
}
