using PromptGen.Shared;

namespace PromptGen.Compiler.Model;

/// <summary>The one table of functions and operators. Each syntax maps its own spellings onto it.</summary>
internal static partial class Functions
{
    /// <summary>What generated code calls <c>PromptValues</c>. No name from a prompt starts with two underscores.</summary>
    public const string Values = "__Values";

    public static readonly Function Not = new("not", PromptType.Bool, Takes.Condition)
    {
        Meaning = arguments => arguments[0] is not true,
        CSharp = (write, arguments) => "!" + write.Operand(arguments[0]),
        IsOperator = true,
    };

    public static readonly Function And = new("and", PromptType.Bool, Takes.Condition)
    {
        Meaning = arguments => arguments.All(argument => argument is true),
        CSharp = (write, arguments) => OperatorCode.Chain(write, " && ", arguments),
        IsOperator = true,
    };

    public static readonly Function Or = new("or", PromptType.Bool, Takes.Condition)
    {
        Meaning = arguments => arguments.Any(argument => argument is true),
        CSharp = (write, arguments) => OperatorCode.Chain(write, " || ", arguments),
        IsOperator = true,
    };

    public static readonly Function IsTrue = new("true", PromptType.Bool, Takes.Testable)
    {
        Meaning = arguments => Semantics.IsTrue(arguments[0]),
        CSharp = (write, arguments) => OperatorCode.IsTrue(write, arguments[0]),
        IsOperator = true,
    };

    public static readonly Function IsSet = new("set", PromptType.Bool, Takes.Optional)
    {
        Meaning = arguments => arguments[0] is not null,
        CSharp = (write, arguments) => OperatorCode.IsSet(write, arguments[0]),
        IsOperator = true,
    };

    public static readonly Function Equal = Compare(Comparison.Equal, "==");
    public static readonly Function NotEqual = Compare(Comparison.NotEqual, "!=");
    public static readonly Function Less = Compare(Comparison.Less, "<");
    public static readonly Function LessOrEqual = Compare(Comparison.LessOrEqual, "<=");
    public static readonly Function Greater = Compare(Comparison.Greater, ">");
    public static readonly Function GreaterOrEqual = Compare(Comparison.GreaterOrEqual, ">=");

    /// <summary>Whether a list has an item, a dictionary a key or a text a part.</summary>
    public static readonly Function In = new("in", PromptType.Bool, Takes.Item, Takes.Collection)
    {
        Meaning = arguments => Semantics.Contains(arguments[1], arguments[0]),
        CSharp = (write, arguments) => OperatorCode.Contains(write, arguments[1], arguments[0]),
    };

    /// <summary>The items of a collection or the characters of a text; zero for null.</summary>
    public static readonly Function Count = new("count", PromptType.Int, Takes.Countable)
    {
        Meaning = arguments => Semantics.Count(arguments[0]),
        CSharp = (write, arguments) =>
            arguments[0].Type.Kind switch
            {
                TypeKind.User => $"{Values}.Count({write.Code(arguments[0])})",
                TypeKind.String when arguments[0].Type.IsComputed => $"{write.Operand(arguments[0])}.Span.Length",
TypeKind.String => $"({write.Operand(arguments[0])}?.Length ?? 0)",
                _ => $"({write.Operand(arguments[0])}?.Count ?? 0)",
            },
    };

    /// <summary>Whole numbers from a start up to, and without, a stop, in steps.</summary>
    public static readonly Function Range = new("range", PromptType.ListOf(PromptType.Int), Takes.Bound, Takes.Bound, Takes.Bound)
    {
        Meaning = arguments => Numbers(arguments[0] as int? ?? 0, arguments[1] as int? ?? 0, arguments[2] as int? ?? 0),
        CSharp = (write, arguments) => $"{Values}.Steps({string.Join(", ", arguments.Select(write.Whole))}, {write.PromptName})",
        Check = CheckRange,
        IsLoopSource = true,
    };

    /// <summary>An <c>int</c> for a value that may be null, or a part of the user's type.</summary>
    public static string Whole(this IArgumentWriter write, Value number) =>
        number.Type is { Kind: TypeKind.User } or { IsNullable: true } ? $"((int?){write.Operand(number)} ?? 0)" : write.Operand(number);

    private static Function Compare(Comparison comparison, string symbol) =>
        new(symbol, PromptType.Bool, Takes.Comparand, Takes.Comparand)
        {
            Meaning = arguments => Semantics.Compare(comparison, arguments[0], arguments[1]),
            CSharp = (write, arguments) => OperatorCode.Compare(write, symbol, arguments[0], arguments[1]),
            IsOperator = true,
            Comparison = comparison,
        };

    private static ComputedList Numbers(long start, long stop, long step)
    {
        if (step == 0)
        {
            throw new RenderException("the step of a range is 0");
        }

        var count = (int)Math.Min(Ranges.Count(start, stop, step), int.MaxValue);
        return new(count, index => (int)(start + (index * step)));
    }

    private static void CheckRange(Call range, DiagnosticBag diagnostics)
    {
        if (range.Arguments[2] is Constant { Content: 0 } zero)
        {
            diagnostics.Add(Rules.InvalidRange, zero.Span, "A range with a step of 0 never ends. Use another step.");
        }
        else if (
            range.Arguments is [Constant { Content: int start }, Constant { Content: int stop }, Constant { Content: int step }]
            && Ranges.Count(start, stop, step) > Limits.RangeSteps
        )
        {
            diagnostics.Add(
                Rules.Limit,
                range.Span,
                $"This range has more steps than the limit of {Limits.RangeSteps.Grouped()}. Use a smaller one."
            );
        }
    }
}
