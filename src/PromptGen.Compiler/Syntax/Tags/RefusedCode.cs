using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Tags;

/// <summary>Keeps what can be read of a reported tag, so that the class keeps its properties and no second error follows.</summary>
internal static class RefusedCode
{
    /// <summary>A node that prints nothing and mentions the names in <paramref name="expr"/>.</summary>
    public static Node Keep(Expr expr) => new IfNode(expr.Span, [new(expr, [])], []);

    /// <summary>Keeps a name whose value could not be read from being taken for a parameter.</summary>
    public static Node Define(Span name, string text) => new LetNode(name, new(name, text), new ErrorExpr(name, []));

    /// <summary>Defines the names that <paramref name="code"/> assigns, and mentions the others.</summary>
    public static IEnumerable<Node> Salvage(Span code, Dialect dialect)
    {
        var previous = default(Token);
        foreach (var token in Lexer.Read(code, dialect.Lexicon))
        {
            if (token.Is("=") && previous is { Kind: TokenKind.Word or TokenKind.Variable, Text.Length: > 0 })
            {
                yield return Define(previous.Span, previous.Text);
            }

            previous = token;
        }

        yield return Keep(ExpressionParser.Unreadable(code, dialect));
    }
}
