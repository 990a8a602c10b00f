using System.Globalization;
using System.Numerics;

namespace PromptGen.Templates;

/// <summary>C#'s rules for its numbers, for those in boxes.</summary>
internal static class Numbers
{
    public static bool IsNumber(object? value) =>
        value is int or long or double or decimal or float or short or byte or uint or ulong or ushort or sbyte;

    public static bool IsZero(object value) =>
        value switch
        {
            BigInteger large => large.IsZero,
            Int128 large => large == 0,
            UInt128 large => large == 0,
            Half small => small == Half.Zero,
            char letter => letter == 0,
            _ => IsNumber(value) && ToDouble(value) == 0,
        };

    /// <summary>The number as an int, a long, a decimal or a double.</summary>
    public static object? AsBuiltIn(object? value) =>
        value switch
        {
            null or int or long or double or decimal => value,
            short or ushort or byte or sbyte => Convert.ToInt32(value, CultureInfo.InvariantCulture),
            uint whole => (long)whole,
            ulong whole => (decimal)whole,
            float single => PromptValues.AsPrinted(single),
            _ => throw new RenderException($"a value of the type {value.GetType().Name} is used as a number"),
        };

    public static object? AsPrinted(object? value) => value is null ? null : ToDouble(AsBuiltIn(value));

    /// <summary>As a cast to <c>int?</c> does.</summary>
    public static int? AsWhole(object? value) =>
        AsBuiltIn(value) switch
        {
            int whole => whole,
            long whole => unchecked((int)whole),
            double fraction => unchecked((int)fraction),
            decimal fraction => (int)fraction,
            _ => null,
        };

    public static object? Calculate(Function function, object? left, object? right)
    {
        if (left is null || right is null || left is double || right is double || (left is not float && right is not float))
        {
            return function.Meaning([Widened(left), Widened(right)]);
        }

        // Rounding the exact result of two floats gives what C# calculates in floats.
        var result = function.Meaning([(double)(float)ToDouble(left), (double)(float)ToDouble(right)]);
        return (float)ToDouble(result);
    }

    /// <summary>Null where one is not a number at all.</summary>
    public static int? Order(object left, object right)
    {
        if (left is not (double or float) && right is not (double or float))
        {
            return Convert.ToDecimal(left, CultureInfo.InvariantCulture).CompareTo(Convert.ToDecimal(right, CultureInfo.InvariantCulture));
        }

        var first = ToDouble(left);
        var second = ToDouble(right);
        return double.IsNaN(first) || double.IsNaN(second) ? null : first.CompareTo(second);
    }

    private static object? Widened(object? value) => value is float single ? (double)single : AsBuiltIn(value);

    private static double ToDouble(object? value) => Convert.ToDouble(value, CultureInfo.InvariantCulture);
}
