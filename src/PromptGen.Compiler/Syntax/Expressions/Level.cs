using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Syntax.Expressions;

/// <summary>The operators of one precedence.</summary>
internal abstract class Level
{
    /// <param name="parser">Stands at the first operand.</param>
    /// <param name="level">The index of this level; its operands are of the next.</param>
    public abstract Expr Parse(ExpressionParser parser, int level);
}

/// <summary><c>a and b and c</c>, as one node.</summary>
internal sealed class ChainLevel(string separator, Func<Span, IReadOnlyList<Expr>, Expr> build) : Level
{
    public ChainLevel(string separator, Function function)
        : this(separator, (span, operands) => new CallExpr(span, function, operands)) { }

    public static ChainLevel Fallback(string separator) => new(separator, (span, choices) => new FallbackExpr(span, choices));

    public override Expr Parse(ExpressionParser parser, int level)
    {
        var start = parser.Current.Span;
        var first = parser.ParseLevel(level + 1);
        if (!parser.Current.Is(separator))
        {
            return first;
        }

        List<Expr> operands = [first];
        while (parser.Accept(separator))
        {
            operands.Add(parser.ParseLevel(level + 1));
        }

        return build(start.To(parser.Previous), operands);
    }
}

/// <summary>Operators of equal rank, which group from the left.</summary>
internal sealed class LeftToRightLevel(params (string Mark, Function Function)[] operators) : Level
{
    public override Expr Parse(ExpressionParser parser, int level)
    {
        var start = parser.Current.Span;
        var left = parser.ParseLevel(level + 1);
        for (var links = 0; AcceptOperator(parser) is { } function; links++)
        {
            var right = links < Limits.Nesting ? parser.ParseLevel(level + 1) : parser.FailAsTooDeep();
            left = new CallExpr(start.To(parser.Previous), function, [left, right]);
        }

        return left;
    }

    private Function? AcceptOperator(ExpressionParser parser)
    {
        foreach (var (mark, function) in operators)
        {
            if (parser.Accept(mark))
            {
                return function;
            }
        }

        return null;
    }
}

internal sealed class PrefixLevel(string mark, Function function) : Level
{
    public override Expr Parse(ExpressionParser parser, int level)
    {
        var start = parser.Current.Span;
        if (!parser.Accept(mark))
        {
            return parser.ParseLevel(level + 1);
        }

        var operand = parser.ParseNested(level);
        return new CallExpr(start.To(parser.Previous), function, [operand]);
    }
}

/// <summary>An operator of one or two tokens that relates two values.</summary>
internal sealed record Relation(IReadOnlyList<string> Tokens, Function Function, bool IsNegated = false);

/// <param name="relations">Of two that start alike, the longer comes first.</param>
/// <param name="chains">Whether <c>a &lt; b &lt; c</c> means <c>a &lt; b and b &lt; c</c>.</param>
internal sealed class RelationLevel(Relation[] relations, bool chains = false) : Level
{
    public override Expr Parse(ExpressionParser parser, int level)
    {
        var start = parser.Current.Span;
        var left = parser.ParseLevel(level + 1);
        List<Expr>? links = null;
        while ((links is null || chains) && AcceptRelation(parser) is { } relation)
        {
            var rightStart = parser.Current.Span;
            var right = parser.ParseLevel(level + 1);
            var link = new CallExpr(start.To(parser.Previous), relation.Function, [left, right]);
            links ??= [];
            links.Add(relation.IsNegated ? CallExpr.Not(link.Span, link) : link);
            left = right;
            start = rightStart;
        }

        return links switch
        {
            null => left,
            [var only] => only,
            _ => new CallExpr(links[0].Span.To(parser.Previous), Functions.And, links),
        };
    }

    private Relation? AcceptRelation(ExpressionParser parser)
    {
        if (parser.Current.Kind == TokenKind.End)
        {
            return null;
        }

        foreach (var relation in relations)
        {
            if (parser.AcceptAll(relation.Tokens))
            {
                return relation;
            }
        }

        return null;
    }
}
