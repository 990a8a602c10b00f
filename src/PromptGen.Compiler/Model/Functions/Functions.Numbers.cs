using System.Globalization;

namespace PromptGen.Compiler.Model;

internal static partial class Functions
{
    public static readonly Function Add = Calculate("+", (a, b) => a + b, (a, b) => a + b);
    public static readonly Function Subtract = Calculate("-", (a, b) => a - b, (a, b) => a - b);
    public static readonly Function Multiply = Calculate("*", (a, b) => a * b, (a, b) => a * b);

    public static readonly Function ToLong = Widen(TypeKind.Long, typeof(long));
    public static readonly Function ToDouble = Widen(TypeKind.Double, typeof(double));
    public static readonly Function ToDecimal = Widen(TypeKind.Decimal, typeof(decimal));

    /// <summary>Binding gives its two outcomes one type.</summary>
    public static readonly Function Conditional = new("?:", PromptType.Error, Takes.Condition, Takes.Outcome, Takes.Outcome)
    {
        Meaning = arguments => arguments[0] is true ? arguments[1] : arguments[2],
        CSharp = (write, arguments) =>
        {
            var type = OutcomeType(arguments);
            var cast = type.Innermost.Kind == TypeKind.User ? "" : $"({write.TypeName(type)})";
            return $"{write.Operand(arguments[0])} ? {cast}{Enclosed(write, arguments[1])} : {cast}{Enclosed(write, arguments[2])}";
        },
        Typing = OutcomeType,
        IsOperator = true,
    };

    // After a cast, C# would read '-1' as a subtraction.
    private static string Enclosed(IArgumentWriter write, Value value) => value is Constant ? $"({write.Code(value)})" : write.Operand(value);

    private static PromptType OutcomeType(IReadOnlyList<Value> arguments) => PromptType.Either(arguments[1].Type, arguments[2].Type);

    // Binding gives the two operands one type, unless one is a part of the user's.
    private static Function Calculate(string symbol, Func<decimal, decimal, decimal> exact, Func<double, double, double> floating) =>
        new(symbol, PromptType.Int, Takes.Number, Takes.Number)
        {
            Meaning = arguments => Calculate(arguments[0], arguments[1], exact, floating),
            CSharp = (write, arguments) => $"checked({AsNumber(write, arguments[0])} {symbol} {AsNumber(write, arguments[1])})",
            Typing = arguments => arguments.Any(argument => argument.Type.Kind == TypeKind.User)
                ? PromptType.PartOfUserType
                : PromptType.Either(arguments[0].Type, arguments[1].Type),
            Usage = "two numbers; to join texts, put them side by side",
        };

    // A decimal holds every long, so whole numbers are worked out in it and then checked.
    private static object? Calculate(object? left, object? right, Func<decimal, decimal, decimal> exact, Func<double, double, double> floating)
    {
        var invariant = CultureInfo.InvariantCulture;
        if (left is null || right is null)
        {
            return null;
        }

        if (left is double || right is double)
        {
            return floating(Convert.ToDouble(left, invariant), Convert.ToDouble(right, invariant));
        }

        var result = exact(Convert.ToDecimal(left, invariant), Convert.ToDecimal(right, invariant));
        return (left, right) switch
        {
            (int, int) => (int)result,
            (int or long, int or long) => (long)result,
            _ => (object)result,
        };
    }

    private static Function Widen(TypeKind kind, Type type) => new(kind.ToString().ToLowerInvariant(), new(kind), Takes.Number)
    {
        Meaning = arguments => arguments[0] is null ? null : Convert.ChangeType(arguments[0], type, CultureInfo.InvariantCulture),
        CSharp = (write, arguments) =>
        {
            var number = arguments[0].Type.Kind == TypeKind.User ? $"{Values}.AsPrinted({AsNumber(write, arguments[0])})" : write.Operand(arguments[0]);
            return $"({write.TypeName(Widened(kind, arguments[0]))}){number}";
        },
        Typing = arguments => Widened(kind, arguments[0]),
        IsOperator = true,
    };

    private static PromptType Widened(TypeKind kind, Value number) =>
        new(kind) { IsNullable = number.Type.IsNullable || number.Type.Kind == TypeKind.User };

    private static string AsNumber(IArgumentWriter write, Value number) =>
        number.Type.Kind == TypeKind.User ? $"{Values}.Number({write.Code(number)})" : write.Operand(number);
}
