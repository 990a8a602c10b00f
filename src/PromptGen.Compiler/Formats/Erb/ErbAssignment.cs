using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Reads <c>name = value</c>, and its short forms such as <c>name += 1</c>.</summary>
internal static class ErbAssignment
{
    /// <summary>Whether an assignment starts at a token.</summary>
    public static bool StartsAt(Token[] tokens, int index) =>
        MarkOf([.. new ArraySegment<Token>(tokens, index, Math.Min(3, tokens.Length - index))]) is not null;

    /// <summary>Null where the code is no assignment.</summary>
    public static AssignNode? Read(ErbTag tag, Span code, Token[] tokens, ErbCode ruby)
    {
        if (MarkOf(tokens) is not { } mark)
        {
            return null;
        }

        var name = tokens[0].AsName();
        var value = Ruby.Dialect.AsValue(ruby.ParseExpression(code with { Start = mark.End }));
        var result = mark.Text switch
        {
            "+=" => new CallExpr(code, Functions.Add, [name, value]),
            "-=" => new CallExpr(code, Functions.Subtract, [name, value]),
            "*=" => new CallExpr(code, Functions.Multiply, [name, value]),
            "||=" => new FallbackExpr(code, [name, value]) { PassesOverFalse = true },
            _ => value,
        };
        return new(tag.Span, name, result);
    }

    private static Span? MarkOf(Token[] tokens)
    {
        if (tokens is not [{ Kind: TokenKind.Word } word, var first, ..] || !IsName(word.Text))
        {
            return null;
        }

        var isShort = tokens is [_, _, { Text: "=" } second, ..] && second.Span.Start == first.Span.End;
        var mark = isShort ? first.Span.To(tokens[2].Span) : first.Span;
        return mark.Text is "=" or "+=" or "-=" or "*=" or "||=" ? mark : null;
    }

    private static bool IsName(string word) =>
        word[^1] != '?' && !Ruby.Dialect.IsKeyword(word) && !Ruby.Dialect.Constants.ContainsKey(word);
}
