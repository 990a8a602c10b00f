using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>ERB's expressions: <c>a &amp;&amp; !b.empty?</c>, <c>xs.include?(x)</c>, <c>xs.size</c>.</summary>
internal class Ruby : Dialect
{
    // Ruby calls these with no parentheses, so they would otherwise pass for members.
    private static readonly HashSet<string> OtherMethods =
    [
        "chomp",
        "compact",
        "each",
        "each_with_index",
        "flatten",
        "inspect",
        "lstrip",
        "map",
        "reverse",
        "rstrip",
        "sample",
        "shuffle",
        "sort",
        "split",
        "strftime",
        "times",
        "titleize",
        "to_a",
        "to_f",
        "to_h",
        "to_i",
        "to_sym",
        "to_yaml",
        "uniq",
    ];

    private static readonly HashSet<string> Keywords = ["begin", "do", "end", "include", "puts", "require", "rescue", "then", "unless"];

    public static Ruby Dialect { get; } = new();

    public override Lexicon Lexicon { get; } =
        new()
        {
            WordSuffix = '?',
            Escapes = "'$#",
            StartsInterpolation = (c, next) => c == '#' && next == '{',
        };

    public override IReadOnlyList<Level> Levels { get; } =
    [
        new LeftToRightLevel(("and", Functions.And), ("or", Functions.Or)),
        new PrefixLevel("not", Functions.Not),
        new ConditionalLevel(),
        ChainLevel.Fallback("??"),
        new ChainLevel("||", Functions.Or),
        new ChainLevel("&&", Functions.And),
        new RelationLevel([.. Searches, .. Comparisons]),
        new SumLevel(refusesNumberedNames: false),
        new LeftToRightLevel(("*", Functions.Multiply)),
        new PrefixLevel("!", Functions.Not),
        new NegationLevel(),
    ];

    public override IReadOnlyDictionary<string, object?> Constants { get; } = ConstantsWith("nil");

    public override IReadOnlyDictionary<string, MethodSpelling> Methods { get; } =
        new Dictionary<string, MethodSpelling>
        {
            ["any?"] = new((span, owner) => CallExpr.Not(span, CallExpr.Not(span, owner[0]))),
            ["empty?"] = new((span, owner) => CallExpr.Not(span, owner[0])),
            ["include?"] = new(
                (span, both) => both is [var all, var item] ? new CallExpr(span, Functions.In, [item, all]) : null,
                TakesArgument: true
            ),
            ["capitalize"] = Method(Functions.Capitalize),
            ["downcase"] = Method(Functions.Lower),
            ["join"] = new(
                (span, both) => CallExpr.Join(span, Value(both[0]), both is [_, var separator] ? separator : new LiteralExpr(span, "")),
                TakesArgument: true
            ),
            ["strip"] = Method(Functions.Trim),
            ["to_json"] = Method(Functions.Json),
            ["to_s"] = Method(Functions.ToText),
            ["upcase"] = Method(Functions.Upper),
            ["length"] = new((span, owner) => new CallExpr(span, Functions.Count, owner)),
            ["nil?"] = new((span, owner) => CallExpr.Not(span, CallExpr.IsSet(span, owner[0]))),
            ["size"] = new((span, owner) => new CallExpr(span, Functions.Count, owner)),
        };

    public override bool HasUserCalls => true;

    public override bool HasCallsWithoutParentheses => true;

    public override string SymbolMark => ":";

    public override bool IsMemberMark(Token mark, bool isTight) => mark.Is(".") || mark.Is("&.");

    public override bool IsCodeMember(string name) => name[^1] == '?' || OtherMethods.Contains(name);

    // A method that asks a question, or a constant such as Time or ENV.
    public override bool StartsCode(string word, Token next) =>
        word[^1] == '?' || (char.IsUpper(word[0]) && next.Text is "." or "[" or "::");

    public override bool IsKeyword(string word) => Keywords.Contains(word);

    public override bool IsCode(Token token, Token first) => IsScriptCode(token, first);

    public override Expr AsValue(Expr expr) => Value(expr);

    // Where Ruby wants a value, 'a || b' is the first of them that is there.
    private static Expr Value(Expr expr) =>
        expr is CallExpr either && either.Function == Functions.Or
            ? new FallbackExpr(expr.Span, [.. either.Arguments.Select(Value)]) { PassesOverFalse = true }
            : expr;

    private static MethodSpelling Method(Function function) => new((span, owner) => new CallExpr(span, function, [Value(owner[0])]));
}
