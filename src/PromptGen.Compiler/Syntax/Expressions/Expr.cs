using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Syntax.Expressions;

/// <summary>An expression, however its syntax spelled it.</summary>
internal abstract record Expr(Span Span);

/// <param name="Span">Where it stands.</param>
/// <param name="Value">Null, or a string, bool, long or decimal.</param>
internal sealed record LiteralExpr(Span Span, object? Value) : Expr(Span);

internal sealed record ListExpr(Span Span, IReadOnlyList<Expr> Items) : Expr(Span);

/// <summary>An object or a list that is known at build time, as <see cref="ConstantData"/> reads it.</summary>
internal sealed record DataExpr(Span Span, object Content) : Expr(Span);

/// <summary>PHP's <c>['key' => value]</c>, which gives an include its arguments.</summary>
internal sealed record MapExpr(Span Span, IReadOnlyList<Argument> Entries) : Expr(Span);

internal sealed record Argument(NameExpr Name, Expr Value);

internal sealed record NameExpr(Span Span, string Name) : Expr(Span);

internal sealed record MemberExpr(Span Span, Expr Owner, NameExpr Member) : Expr(Span)
{
    /// <summary>It says that the owner may be absent, as <c>a?.b</c> does.</summary>
    public bool IsOptional { get; init; }
}

/// <summary>The first of the choices that is not null.</summary>
internal sealed record FallbackExpr(Span Span, IReadOnlyList<Expr> Choices) : Expr(Span)
{
    /// <summary>Where it is printed, the first that tests true, as with Ruby's <c>||</c>.</summary>
    public bool PassesOverFalse { get; init; }
}

/// <summary>A function or an operator of the one table.</summary>
internal sealed record CallExpr(Span Span, Function Function, IReadOnlyList<Expr> Arguments) : Expr(Span)
{
    public static CallExpr Not(Span span, Expr operand) => new(span, Functions.Not, [operand]);

    public static CallExpr IsSet(Span span, Expr operand) => new(span, Functions.IsSet, [operand]);

    public static CallExpr AllSet(Span span, IEnumerable<Expr> operands, Func<Expr, Span> spanOf) =>
        new(span, Functions.And, [.. operands.Select(operand => IsSet(spanOf(operand), operand))]);

    public static CallExpr Join(Span span, Expr items, Expr separator) => new(span, Functions.Join, [items, separator]);

    /// <summary>A range, which starts at zero and counts in ones unless told otherwise.</summary>
    public static CallExpr Range(Span span, Expr? start, Expr stop, Expr? step = null) =>
        new(span, Functions.Range, [start ?? new LiteralExpr(span, 0L), stop, step ?? new LiteralExpr(span, 1L)]);
}

/// <summary>A call of what is no built-in function, and so must be a method of the user's class.</summary>
/// <param name="Span">The call.</param>
/// <param name="Name">The function.</param>
/// <param name="Arguments">Its arguments.</param>
/// <param name="BuiltIn">The names of the functions that its syntax has, for a suggestion.</param>
internal sealed record UserCallExpr(Span Span, NameExpr Name, IReadOnlyList<Expr> Arguments, IEnumerable<string> BuiltIn) : Expr(Span);

/// <summary>Stands for what was reported as an error. The names in it still become properties of the broken class.</summary>
internal sealed record ErrorExpr(Span Span, IReadOnlyList<NameExpr> Names) : Expr(Span);
