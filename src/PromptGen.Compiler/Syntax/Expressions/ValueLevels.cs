using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Syntax.Expressions;

/// <summary><c>test ? a : b</c>, which groups from the right.</summary>
internal sealed class ConditionalLevel : Level
{
    public override Expr Parse(ExpressionParser parser, int level)
    {
        var start = parser.Current.Span;
        var test = parser.ParseLevel(level + 1);
        if (parser.Peek(1).Is(":") || !parser.Accept("?"))
        {
            return test;
        }

        var first = parser.Dialect.AsValue(parser.ParseNested(level));
        parser.Expect(":");
        var second = parser.Dialect.AsValue(parser.ParseNested(level));
        return new CallExpr(start.To(parser.Previous), Functions.Conditional, [test, first, second]);
    }
}

/// <summary><c>+</c> and <c>-</c>.</summary>
/// <param name="refusesNumberedNames">Whether <c>step-1</c> is a slip for a name, as <c>user-name</c> is in every language.</param>
internal sealed class SumLevel(bool refusesNumberedNames) : Level
{
    public override Expr Parse(ExpressionParser parser, int level)
    {
        var start = parser.Current.Span;
        var left = parser.ParseLevel(level + 1);
        for (var links = 0; IsAtOperator(parser.Current); links++)
        {
            if (IsInName(parser, left))
            {
                var name = left.Span.To(parser.Current.Is("-") ? parser.Peek(1).Span : parser.Current.Span);
                return parser.Fail(
                    Rules.InvalidExpression,
                    name,
                    $"{name.Quoted()} is no name. Write '_' in place of '-' or, to subtract, put spaces around it."
                );
            }

            // In 'n -1' the minus was read as part of the number, which is then added.
            var function = parser.Accept("-") ? Functions.Subtract : Functions.Add;
            if (function == Functions.Add)
            {
                parser.Accept("+");
            }

            var right = links < Limits.Nesting ? parser.ParseLevel(level + 1) : parser.FailAsTooDeep();
            left = new CallExpr(start.To(parser.Previous), function, [left, right]);
        }

        return left;
    }

    private static bool IsAtOperator(Token token) =>
        token.Is("+") || token.Is("-") || (token.Value is long or decimal && token.Text[0] == '-');

    private bool IsInName(ExpressionParser parser, Expr left)
    {
        var minus = parser.Current;
        if (left is not (NameExpr or MemberExpr) || minus.Is("+") || minus.Span.Start != parser.Previous.End)
        {
            return false;
        }

        var isBare = left.Span.File.Text[left.Span.Start] != parser.Dialect.Lexicon.VariablePrefix;
        var next = parser.Peek(1);
        return minus.Is("-") ? next.Kind == TokenKind.Word && next.Span.Start == minus.Span.End : refusesNumberedNames && isBare;
    }
}

/// <summary><c>-a</c>.</summary>
internal sealed class NegationLevel : Level
{
    public override Expr Parse(ExpressionParser parser, int level)
    {
        var start = parser.Current.Span;
        if (!parser.Accept("-"))
        {
            return parser.ParseLevel(level + 1);
        }

        var operand = parser.ParseNested(level);
        return new CallExpr(start.To(parser.Previous), Functions.Subtract, [new LiteralExpr(start, 0L), operand]);
    }
}
