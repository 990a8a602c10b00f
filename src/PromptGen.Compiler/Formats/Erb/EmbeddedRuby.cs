using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Ruby with placeholders in it, as in <c>'[ROLE]' == 'admin'</c>. Each is a value, and is never pasted in.</summary>
internal sealed class EmbeddedRuby(bool hasUserCalls) : Ruby
{
    // On a bare name these would make it a list or a switch.
    private static readonly string[] QuestionsOfText = [".empty?", ".include?", ".length", ".size"];

    private readonly Dictionary<int, NameExpr> _placeholders = [];

    public override Lexicon Lexicon => field ??= base.Lexicon with { PlaceholderAt = PlaceholderAt };

    public override bool HasUserCalls => hasUserCalls;

    public override bool HasCallsWithoutParentheses => hasUserCalls;

    public void Add(IEnumerable<NameExpr> placeholders)
    {
        foreach (var placeholder in placeholders)
        {
            _placeholders[placeholder.Span.Start] = placeholder;
        }
    }

    public override Expr ReadLiteral(Token literal)
    {
        var span = literal.Span;
        var parts = literal.Value is string ? Split(span) : [];
        if (!parts.Exists(part => part is NameExpr))
        {
            return base.ReadLiteral(literal);
        }

        if (parts is not [var whole])
        {
            return new CallExpr(span, Functions.Concat, parts);
        }

        var isText = Array.Exists(QuestionsOfText, question => span.File.Text.HasAt(span.End, question));
        return isText ? new CallExpr(span, Functions.ToText, [whole]) : whole;
    }

    private NameExpr? PlaceholderAt(int offset) => _placeholders.TryGetValue(offset, out var placeholder) ? placeholder : null;

    private List<Expr> Split(Span quoted)
    {
        var quote = quoted.File.Text[quoted.Start];
        var rest = quoted.File.Span(quoted.Start + 1, quoted.End - 1);
        var parts = new List<Expr>();
        for (var at = rest.Start; at < rest.End; at++)
        {
            if (PlaceholderAt(at) is { } placeholder && placeholder.Span.End <= rest.End)
            {
                parts.AddRange(TextOf(rest with { End = at }, quote));
                parts.Add(placeholder);
                rest = rest with { Start = placeholder.Span.End };
            }
        }

        return [.. parts, .. TextOf(rest, quote)];
    }

    private static IEnumerable<Expr> TextOf(Span piece, char quote)
    {
        // The space keeps a backslash at the end of the piece from escaping the quote.
        var alone = new SourceFile(piece.File.Path, $"{quote}{piece.Text} {quote}");
        if (Lexer.ReadOne(alone.Span(0, alone.Text.Length), Dialect.Lexicon).Value is string { Length: > 1 } text)
        {
            yield return new LiteralExpr(piece, text[..^1]);
        }
    }
}
