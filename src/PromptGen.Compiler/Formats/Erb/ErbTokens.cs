using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Finds the shape of a tag in its tokens: its statements, a block that it opens, a condition that trails it.</summary>
internal static class ErbTokens
{
    private static readonly HashSet<string> Connectives = ["and", "or", "not", "in", "if", "unless", "elsif", "when"];
    private static readonly HashSet<string> OtherStatements = ["elseif", "elif", "while", "until", "for", "begin", "def", "break", "next"];

    public static Span SpanOf(Token[] tokens) => tokens[0].Span.To(tokens[^1].Span);

    public static Token[] WithoutLastSemicolon(Token[] tokens) =>
        tokens is [_, .., { Text: ";" }] ? [.. tokens.Take(tokens.Length - 1)] : tokens;

    /// <summary>Whether a value follows the first word, as the argument of a call without parentheses does.</summary>
    public static bool HasOperand(Token[] tokens) =>
        tokens is [_, { Kind: not (TokenKind.Symbol or TokenKind.End) } next, ..] && !IsConnective(next);

    /// <summary>Divides the tokens at each <c>;</c>, and at each line that plainly starts a statement. No part is empty.</summary>
    public static List<Token[]> Statements(Token[] tokens)
    {
        var statements = new List<Token[]>();
        var current = new List<Token>();
        var depth = 0;
        for (var i = 0; i < tokens.Length; i++)
        {
            var isSemicolon = depth == 0 && tokens[i].Is(";");
            if (current.Count > 0 && (isSemicolon || (depth == 0 && StartsStatement(tokens, i))))
            {
                statements.Add([.. current]);
                current.Clear();
            }

            depth = Math.Max(0, depth + DepthChange(tokens[i]));
            if (!isSemicolon)
            {
                current.Add(tokens[i]);
            }
        }

        return current.Count > 0 ? [.. statements, [.. current]] : statements;
    }

    /// <summary>The index of a <c>do</c> or a brace that the statement leaves open.</summary>
    public static int? FindOpenBlock(Token[] tokens)
    {
        var start = Array.FindLastIndex(tokens, token => token.Is("do") || token.Is("{"));
        return start > 0 && !tokens.Skip(start).Any(token => token.Is("end") || token.Is("}")) ? start : null;
    }

    /// <summary>The index of the <c>if</c> or <c>unless</c> in <c>value if condition</c>.</summary>
    public static int? FindTrailingCondition(Token[] tokens)
    {
        if (ErbStatements.IsBranchWord(tokens[0]) || tokens[0].Is("}") || OtherStatements.Contains(tokens[0].Text))
        {
            return null;
        }

        var depth = 0;
        for (var i = 1; i < tokens.Length; i++)
        {
            depth += DepthChange(tokens[i - 1]);
            if (depth == 0 && (tokens[i].Is("if") || tokens[i].Is("unless")) && CanEndStatement(tokens[i - 1]))
            {
                return i;
            }
        }

        return null;
    }

    private static bool IsConnective(Token token) => token.Kind == TokenKind.Word && Connectives.Contains(token.Text);

    private static bool CanEndStatement(Token token) => token.Kind == TokenKind.Symbol ? DepthChange(token) < 0 : !IsConnective(token);

    private static bool StartsStatement(Token[] tokens, int index)
    {
        var before = tokens[index - 1];
        var start = tokens[index].Span;
        return start.File.Text.Find("\n", before.Span.End, start.Start) >= 0
            && CanEndStatement(before)
            && (ErbStatements.IsBranchWord(tokens[index]) || ErbAssignment.StartsAt(tokens, index));
    }

    private static int DepthChange(Token token) =>
        token switch
        {
            { Kind: TokenKind.Symbol, Text: "(" or "[" } => 1,
            { Kind: TokenKind.Symbol, Text: ")" or "]" } => -1,
            _ => 0,
        };
}
