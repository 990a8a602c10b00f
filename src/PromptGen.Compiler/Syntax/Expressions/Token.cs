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
