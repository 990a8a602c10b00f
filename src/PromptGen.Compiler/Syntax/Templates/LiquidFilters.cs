using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>Liquid's filters, as in <c>text | truncate: 20, "…"</c>.</summary>
internal sealed class LiquidFilters() : FilterLevel(Spellings)
{
    private static readonly Dictionary<string, FunctionSpelling> Spellings = new()
    {
        ["default"] = new((span, given) => given is [var value, var fallback] ? Default(span, Bare(value), fallback) : null, "one value"),

        // With no separator, one version of Fluid puts a space and another nothing.
        ["join"] = new(
            (span, given) => given is [var items, var separator] ? CallExpr.Join(span, items, separator) : null,
            "the text to put between the items, as in 'join: \", \"'"
        ),
        ["size"] = new((span, given) => given.Count == 1 ? new CallExpr(span, Functions.Size, given) : null, "none"),
        ["upcase"] = OnText(Functions.Upper),
        ["downcase"] = OnText(Functions.Lower),
        ["strip"] = OnText(Functions.Trim),
        ["truncate"] = new(Truncate, "a length, and perhaps the text to end with"),
        ["date"] = new(
            (span, given) => given is [not LiteralExpr, _] ? new CallExpr(span, Functions.Date, given) : null,
            "a format such as \"%Y-%m-%d\", and a date that is passed in: a prompt has no clock to read \"now\" from"
        ),
    };

    /// <summary>The value, where it does not matter that a filter makes empty text of an absent one.</summary>
    public static Expr Bare(Expr value) => value is CallExpr call && call.Function == Functions.FirstGiven ? call.Arguments[0] : value;

    protected override List<Expr> ParseArguments(ExpressionParser parser, int level)
    {
        var arguments = new List<Expr>();
        while (parser.Accept(arguments.Count == 0 ? ":" : ","))
        {
            RefuseNamed(parser, ":");
            arguments.Add(parser.ParseLevel(level + 1));
        }

        return arguments;
    }

    private static FunctionSpelling OnText(Function function) =>
        new((span, given) => given is [var text] ? Text(span, function, Bare(text)) : null, "none");

    private static CallExpr Text(Span span, Function function, params Expr[] arguments) =>
        new(span, Functions.FirstGiven, [new CallExpr(span, function, arguments), new LiteralExpr(span, "")]);

    private static CallExpr? Truncate(Span span, IReadOnlyList<Expr> given)
    {
        var length = given.ElementAtOrDefault(1) ?? new LiteralExpr(span, 50L);
        var ending = given.ElementAtOrDefault(2) ?? new LiteralExpr(span, "...");
        return given.Count <= 3 ? Text(span, Functions.Shorten, Bare(given[0]), length, ending) : null;
    }

    // Zero is kept, which a fallback that passes over false values would not do.
    private static CallExpr Default(Span span, Expr value, Expr fallback)
    {
        var holds = new CallExpr(span, Functions.Holds, [value]);
        var isFilled = CallExpr.Not(span, new CallExpr(span, Functions.IsEmpty, [value]));
        var isKept = fallback is LiteralExpr { Value: bool } ? holds : new CallExpr(span, Functions.And, [holds, isFilled]);
        return new(span, Functions.Conditional, [isKept, value, fallback]);
    }
}
