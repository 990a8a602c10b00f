using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>Jinja's expressions: <c>a and not b</c>, <c>x in xs</c>, <c>name | upper</c>.</summary>
internal sealed class JinjaDialect : Dialect
{
    public static JinjaDialect Instance { get; } = new();

    public override Lexicon Lexicon { get; } = new() { Escapes = "'\"", HasEscapesInSingleQuotes = true };

    public override IReadOnlyList<Level> Levels { get; } =
    [
        new ChainLevel("or", Functions.Or),
        new ChainLevel("and", Functions.And),
        new PrefixLevel("not", Functions.Not),
        new RelationLevel([.. Searches, .. Comparisons], chains: true),
        new JinjaFilters(),
    ];

    public override IReadOnlyDictionary<string, object?> Constants { get; } =
        new Dictionary<string, object?>(ConstantsWith("None")) { ["none"] = null };

    public override IReadOnlyDictionary<string, FunctionSpelling> Calls { get; } =
        new Dictionary<string, FunctionSpelling> { ["range"] = FunctionSpelling.Range };

    public override bool HasTuples => true;

    public override bool IsKeyword(string word) => word == "defined";

    public override bool IsCode(Token token, Token first) => token.Is("~");

    public override string? AdviceFor(Token token) =>
        token.Is("&&") || token.Is("||") || token.Is("!")
            ? $"{token.Span.Quoted()} is not an operator in Jinja. Write 'and', 'or' or 'not'."
            : null;

    public override string? CureFor(Span before, Token token, Token next) =>
        token.Is("if") ? "An 'if' inside an expression is not read. Write '{% if %}' and '{% endif %}' around the value." : null;

    /// <summary>As a value, <c>a or b</c> is the operand that decides it.</summary>
    public override Expr AsValue(Expr expr)
    {
        if (expr is not CallExpr chain || (chain.Function != Functions.Or && chain.Function != Functions.And))
        {
            return expr;
        }

        Expr Link(Expr rest, Expr first) =>
            new CallExpr(expr.Span, Functions.Conditional, chain.Function == Functions.Or ? [first, first, rest] : [first, rest, first]);
        return chain.Arguments.Select(AsValue).Reverse().Aggregate(Link);
    }
}
