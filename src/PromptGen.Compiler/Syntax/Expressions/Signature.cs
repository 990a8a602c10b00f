using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Syntax.Expressions;

/// <summary>A function as one language spells it, for an editor. It is found by building calls, so it follows the table.</summary>
/// <param name="name">As the language spells it.</param>
/// <param name="build">Makes a call, or gives null where the number of arguments is wrong.</param>
/// <param name="mark">What stands between the first argument and the name, as in a method or a filter. Null for a plain call.</param>
internal sealed class Signature(string name, Func<Span, IReadOnlyList<Expr>, Expr?> build, string? mark = null)
{
    private const int MostArguments = 3;

    private static readonly Span Nowhere = new SourceFile("", "").Top;

    public string Name => name;

    /// <summary>The most arguments to try, where the table itself sets no limit.</summary>
    public int Most { get; init; } = MostArguments;

    /// <summary>Such as <c>truncate(text, whole number): string</c>.</summary>
    public override string ToString()
    {
        var arguments = Enumerable.Range(0, Most).Select(index => (Expr)new NameExpr(Nowhere, $"{index}")).ToList();
        var calls = Enumerable.Range(1, Most).Select(count => build(Nowhere, [.. arguments.Take(count)])).ToList();
        var required = calls.FindIndex(call => call is not null) + 1;
        var allowed = calls.FindLastIndex(call => call is not null) + 1;
        if (allowed == 0 || calls[allowed - 1] is not { } fullest)
        {
            return name;
        }

        var takes = arguments.Take(allowed).Select((argument, i) => WordsFor(TakesOf(argument, fullest)) + (i < required ? "" : "?"));
        var owner = mark is null ? "" : takes.First() + mark;
        var rest = string.Join(", ", takes.Skip(mark is null ? 0 : 1));
        return owner + name + (rest.Length > 0 ? $"({rest})" : "") + ResultOf(fullest);
    }

    private static Takes? TakesOf(Expr argument, Expr call) =>
        (call as CallExpr)
            ?.Arguments.Select((given, i) => given == argument ? ((CallExpr)call).Function.TakesAt(i) : TakesOf(argument, given))
            .FirstOrDefault(takes => takes is not null);

    private static string ResultOf(Expr call) =>
        call is CallExpr { Function: { Result.Kind: not (TypeKind.Error or TypeKind.Null or TypeKind.User) } function }
        && function != Functions.Conditional
            ? $": {function.Result}"
            : "";

    private static string WordsFor(Takes? takes) =>
        takes switch
        {
            Takes.Text => "text",
            Takes.Whole or Takes.Bound => "whole number",
            Takes.Number => "number",
            Takes.Moment => "date",
            Takes.Items => "list",
            Takes.Countable or Takes.Collection => "list or text",
            Takes.Formatted => "number or date",
            Takes.Format => "format",
            _ => "value",
        };
}

/// <summary>A note of the functions that may be named in a place.</summary>
internal sealed record FunctionChoices(FunctionForm Form, IEnumerable<Signature> Functions);

internal enum FunctionForm
{
    Call,
    Method,
    Filter,
}
