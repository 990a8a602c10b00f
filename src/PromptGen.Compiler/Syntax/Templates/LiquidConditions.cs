using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>Liquid's conditions, in which <c>and</c> and <c>or</c> are equal in rank and group from the right.</summary>
internal sealed class LiquidConditions : Level
{
    private static readonly Dictionary<string, Function> Relations = new()
    {
        ["=="] = Functions.Equal,
        ["!="] = Functions.NotEqual,
        ["<>"] = Functions.NotEqual,
        ["<"] = Functions.Less,
        ["<="] = Functions.LessOrEqual,
        [">"] = Functions.Greater,
        [">="] = Functions.GreaterOrEqual,
        ["contains"] = Functions.In,
    };

    public static bool IsOperator(Token token) => token.Is("and") || token.Is("or") || Relations.Keys.Any(token.Is);

    public override Expr Parse(ExpressionParser parser, int level)
    {
        var left = ParseTest(parser, level);
        if (!parser.Current.Is("and") && !parser.Current.Is("or"))
        {
            return left;
        }

        var function = parser.Next().Is("and") ? Functions.And : Functions.Or;
        var right = parser.ParseNested(level);
        return new CallExpr(left.Span.To(parser.Previous), function, [left, right]);
    }

    private static Expr ParseTest(ExpressionParser parser, int level)
    {
        var left = parser.ParseLevel(level + 1);
        if (!Relations.TryGetValue(parser.Current.Text, out var function))
        {
            return new CallExpr(left.Span, Functions.Holds, [left]);
        }

        parser.Next();
        var right = parser.ParseLevel(level + 1);
        var span = left.Span.To(parser.Previous);
        var isEquality = function.Comparison is Comparison.Equal or Comparison.NotEqual;
        if (isEquality && (TestFor(span, left, right) ?? TestFor(span, right, left)) is { } test)
        {
            return function == Functions.Equal ? test : CallExpr.Not(span, test);
        }

        return new CallExpr(span, function, function == Functions.In ? [right, left] : [left, right]);
    }

    // What it means for a value to equal one of the words that stand for nothing.
    private static CallExpr? TestFor(Span span, Expr value, Expr word) =>
        word switch
        {
            NameExpr { Name: "empty" } => new(span, Functions.IsEmpty, [value]),
            NameExpr { Name: "blank" } => new(span, Functions.IsBlank, [value]),
            LiteralExpr { Value: null } => CallExpr.Not(span, new CallExpr(span, Functions.IsPresent, [value])),
            _ => null,
        };
}
