using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Blade's expressions: <c>$a &amp;&amp; !$b->c</c>, <c>$a ?? 'x'</c>, <c>in_array($x, $xs)</c>, <c>count($xs)</c>.</summary>
internal sealed class Php : Dialect
{
    public static Php Dialect { get; } = new();

    public override Lexicon Lexicon { get; } =
        new()
        {
            VariablePrefix = '$',
            Escapes = "$",
            StartsInterpolation = (c, next) => c == '$' && (char.IsLetter(next) || next is '_' or '{'),
        };

    public override IReadOnlyList<Level> Levels { get; } =
    [
        new ChainLevel("or", Functions.Or),
        new ChainLevel("and", Functions.And),
        new PrefixLevel("not", Functions.Not),
        ChainLevel.Fallback("??"),
        new ChainLevel("||", Functions.Or),
        new ChainLevel("&&", Functions.And),
        new RelationLevel([
            .. Searches,
            .. Comparisons,
            new(["==="], Functions.Equal),
            new(["!=="], Functions.NotEqual),
            new(["<>"], Functions.NotEqual),
        ]),
        new PrefixLevel("!", Functions.Not),
    ];

    public override IReadOnlyDictionary<string, object?> Constants { get; } =
        new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase)
        {
            ["true"] = true,
            ["false"] = false,
            ["null"] = null,
        };

    public override IReadOnlyDictionary<string, FunctionSpelling> Calls { get; } =
        new Dictionary<string, FunctionSpelling>
        {
            ["array"] = new((span, items) => new ListExpr(span, items), "values"),
            ["count"] = FunctionSpelling.OfOne((span, operand) => new CallExpr(span, Functions.Count, [operand])),
            ["empty"] = FunctionSpelling.OfOne(CallExpr.Not),
            ["in_array"] = new(InArray, "a value and a list"),
            ["is_null"] = FunctionSpelling.OfOne((span, operand) => CallExpr.Not(span, CallExpr.IsSet(span, operand))),
            ["isset"] = new(IsSet, "one value"),
        };

    public override string KeyMark => "=>";

    // A dot with a space beside it joins strings.
    public override bool IsMemberMark(Token mark, bool isTight) => mark.Is("->") || mark.Is("?->") || (mark.Is(".") && isTight);

    public override bool IsCode(Token token, Token first) => IsScriptCode(token, first);

    // The third argument asks for a strict comparison, which every one is.
    private static Expr? InArray(Span span, IReadOnlyList<Expr> arguments) =>
        arguments is [_, _] or [_, _, LiteralExpr { Value: bool }] ? new CallExpr(span, Functions.In, [arguments[0], arguments[1]]) : null;

    private static Expr? IsSet(Span span, IReadOnlyList<Expr> arguments) =>
        arguments switch
        {
            [] => null,
            [var only] => CallExpr.IsSet(span, only),
            _ => CallExpr.AllSet(span, arguments, _ => span),
        };
}
