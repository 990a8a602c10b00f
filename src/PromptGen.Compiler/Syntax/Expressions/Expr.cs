namespace PromptGen.Compiler.Syntax.Expressions;

/// <summary>An expression, however its syntax spelled it.</summary>
internal abstract record Expr(Span Span);

/// <param name="Span">Where it stands.</param>
/// <param name="Value">Null, or a string, bool, long or decimal.</param>
internal sealed record LiteralExpr(Span Span, object? Value) : Expr(Span);

internal sealed record ListExpr(Span Span, IReadOnlyList<Expr> Items) : Expr(Span);

/// <summary>PHP's <c>['key' => value]</c>, which gives an include its arguments.</summary>
internal sealed record MapExpr(Span Span, IReadOnlyList<Argument> Entries) : Expr(Span);

internal sealed record Argument(string Name, Expr Value);

internal sealed record NameExpr(Span Span, string Name) : Expr(Span);

internal sealed record MemberExpr(Span Span, Expr Owner, string Name) : Expr(Span);

/// <summary>The first of the choices that is not null.</summary>
internal sealed record FallbackExpr(Span Span, IReadOnlyList<Expr> Choices) : Expr(Span)
{
    /// <summary>Where it is printed, the first that tests true, as with Ruby's <c>||</c>.</summary>
    public bool PassesOverFalse { get; init; }
}

internal sealed record NotExpr(Span Span, Expr Operand) : Expr(Span);

internal sealed record LogicalExpr(Span Span, bool IsAnd, IReadOnlyList<Expr> Operands) : Expr(Span);

internal sealed record CompareExpr(Span Span, Comparison Operator, Expr Left, Expr Right) : Expr(Span);

internal sealed record InExpr(Span Span, Expr Item, Expr Collection) : Expr(Span);

/// <summary>True where the operand is not null.</summary>
internal sealed record IsSetExpr(Span Span, Expr Operand) : Expr(Span);

internal sealed record CountExpr(Span Span, Expr Operand) : Expr(Span);

/// <summary>Whole numbers from <c>Start</c> up to, and without, <c>Stop</c>. Only a loop takes one.</summary>
internal sealed record RangeExpr(Span Span, Expr Start, Expr Stop, Expr Step) : Expr(Span);

/// <summary>Stands for what was reported as an error. The names in it still become properties of the broken class.</summary>
internal sealed record ErrorExpr(Span Span, IReadOnlyList<NameExpr> Names) : Expr(Span);

internal enum Comparison
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}
