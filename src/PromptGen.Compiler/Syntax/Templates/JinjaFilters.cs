using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>Jinja's filters and tests, as in <c>xs | join(", ")</c> and <c>x is not none</c>.</summary>
internal sealed class JinjaFilters() : FilterLevel(Spellings)
{
    private static readonly Dictionary<string, FunctionSpelling> Spellings = new()
    {
        ["default"] = new(Default, "one value, and perhaps true or false"),
        ["join"] = new(
            (span, given) => given.Count <= 2 ? CallExpr.Join(span, given[0], given.ElementAtOrDefault(1) ?? Nothing(span)) : null,
            "the text to put between the items"
        ),
        ["length"] = Plain(Functions.Count),
        ["upper"] = Plain(Functions.Upper),
        ["lower"] = Plain(Functions.Lower),
        ["trim"] = Plain(Functions.Trim),
        ["tojson"] = Plain(Functions.Json),
    };

    protected override List<Expr> ParseArguments(ExpressionParser parser, int level)
    {
        var arguments = new List<Expr>();
        if (!parser.Accept("("))
        {
            return arguments;
        }

        while (!parser.Current.Is(")") && (arguments.Count == 0 || parser.Accept(",")))
        {
            RefuseNamed(parser, "=");
            arguments.Add(parser.ParseExpression());
        }

        parser.Expect(")");
        return arguments;
    }

    protected override Expr? ParseOther(ExpressionParser parser, Span start, Expr value)
    {
        if (!parser.Accept("is"))
        {
            return null;
        }

        var isNegated = parser.Accept("not");
        if (parser.Current.Kind != TokenKind.Word)
        {
            return parser.FailAsUnexpected("'none' or 'defined'");
        }

        var test = parser.Next();
        if (test.Text is not ("none" or "None" or "defined" or "undefined"))
        {
            var cure = "Use 'none' or 'defined', or compute the value in C# and pass it in.";
            return parser.Fail(Rules.NotInSubset, test.Span, $"The test {test.Text.Quoted()} is not read. {cure}");
        }

        var isPresent = new CallExpr(start.To(test.Span), Functions.IsPresent, [parser.Dialect.AsValue(value)]);
        return test.Is("defined") != isNegated ? isPresent : CallExpr.Not(isPresent.Span, isPresent);
    }

    private static LiteralExpr Nothing(Span span) => new(span, "");

    private static FunctionSpelling Plain(Function function) => FunctionSpelling.Of(function) with { Arguments = "none" };

    private static Expr? Default(Span span, IReadOnlyList<Expr> given) =>
        given switch
        {
            [var value] => new FallbackExpr(span, [value, Nothing(span)]),
            [_, _] or [_, _, LiteralExpr { Value: false }] => new FallbackExpr(span, [given[0], given[1]]),
            [var value, var fallback, LiteralExpr { Value: true }] => new CallExpr(span, Functions.Conditional, [value, value, fallback]),
            _ => null,
        };
}
