using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Blade's expressions: <c>$a &amp;&amp; !$b->c</c>, <c>$a ?? 'x'</c>, <c>in_array($x, $xs)</c>, <c>count($xs)</c>.</summary>
internal sealed class Php : Dialect
{
    private readonly bool _isForCode;

    private Php(bool isForCode)
    {
        _isForCode = isForCode;
        Levels = [.. AllLevels.Where(level => !isForCode || level is not (ConditionalLevel or SumLevel or LeftToRightLevel or NegationLevel))];
        Calls = isForCode ? Tests() : Tests().Concat(ValueFunctions()).ToDictionary(call => call.Key, call => call.Value);
    }

    public static Php Dialect { get; } = new(isForCode: false);

    /// <summary>For a placeholder in fenced or inline code, where a calculation or a call is another language's, and so is text.</summary>
    public static Php InCode { get; } = new(isForCode: true);

    public override IReadOnlyList<Level> Levels { get; }

    public override IReadOnlyDictionary<string, FunctionSpelling> Calls { get; }

    public override bool HasUserCalls => !_isForCode;

    public override Lexicon Lexicon { get; } =
        new()
        {
            VariablePrefix = '$',
            Escapes = "$",
            StartsInterpolation = (c, next) => c == '$' && (char.IsLetter(next) || next is '_' or '{'),
        };

    private static Level[] AllLevels => [
        new ChainLevel("or", Functions.Or),
        new ChainLevel("and", Functions.And),
        new PrefixLevel("not", Functions.Not),
        new ConditionalLevel(),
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
        new SumLevel(refusesNumberedNames: true),
new LeftToRightLevel(("*", Functions.Multiply)),
new PrefixLevel("!", Functions.Not),
new NegationLevel(),
    ];

    public override IReadOnlyDictionary<string, object?> Constants { get; } =
        new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase)
        {
            ["true"] = true,
            ["false"] = false,
            ["null"] = null,
        };

    private static Dictionary<string, FunctionSpelling> Tests() => new()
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
    public override bool IsMemberMark(Token mark, bool isTight) => mark.Is("->") || mark.Is("?->") || (mark.Is(".") && isTight) || (mark.Is("?.") && !_isForCode);

    public override bool IsCode(Token token, Token first) => IsScriptCode(token, first);

    public override string? CureFor(Span before, Token token, Token next)
    {
        if (!token.Is("|") || next.Kind != TokenKind.Word)
        {
            return null;
        }

        var value = before.Trim().Text.Clipped(Limits.NameLength).OnOneLine();
        var name = next.Text switch
        {
            "upcase" => "upper",
            "downcase" => "lower",
            "strip" => "trim",
            "tojson" or "to_json" => "json",
            "escape" => "xml",
            "length" or "size" => "count",
            "date" => "format",
            var other => other,
        };
        var call = name switch
        {
            "default" => $"{value} ?? 'text'",
            "join" => $"join({value}, ', ')",
            "truncate" or "indent" => $"{name}({value}, {(name == "indent" ? 4 : 200)})",
            "format" => $"format({value}, 'yyyy-MM-dd')",
            _ => $"{name}({value})",
        };
        return $"This syntax has no filters. Write {call}.";
    }

    private static Dictionary<string, FunctionSpelling> ValueFunctions() => new()
    {
        ["e"] = FunctionSpelling.Of(Functions.Xml),
        ["format"] = FunctionSpelling.Of(Functions.Format),
        ["implode"] = new((span, arguments) => arguments is [var separator, var items] ? CallExpr.Join(span, items, separator) : null, "the text to put between the items, and a list"),
        ["indent"] = FunctionSpelling.Of(Functions.Indent),
        ["join"] = new(Join, Functions.Join.Usage),
        ["json"] = FunctionSpelling.Of(Functions.Json),
        ["json_encode"] = FunctionSpelling.Of(Functions.Json),
        ["lower"] = FunctionSpelling.Of(Functions.Lower),
        ["strtolower"] = FunctionSpelling.Of(Functions.Lower),
        ["strtoupper"] = FunctionSpelling.Of(Functions.Upper),
        ["trim"] = FunctionSpelling.Of(Functions.Trim),
        ["truncate"] = FunctionSpelling.Of(Functions.Truncate),
        ["upper"] = FunctionSpelling.Of(Functions.Upper),
        ["xml"] = FunctionSpelling.Of(Functions.Xml),
    };

    // PHP's own join has the separator first.
    private static Expr? Join(Span span, IReadOnlyList<Expr> arguments) => arguments switch
    {
        [LiteralExpr { Value: string } separator, not LiteralExpr and var items] => CallExpr.Join(span, items, separator),
        [var items, var separator] => CallExpr.Join(span, items, separator),
        _ => null,
    };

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
