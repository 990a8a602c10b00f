extern alias runtime;

using EnumNames = runtime::PromptGen.Shared.EnumNames;

namespace PromptGen.Templates;

/// <summary>Compares two boxed values as generated code compares them unboxed.</summary>
internal static class Comparisons
{
    public static bool Hold(Comparison comparison, object? left, object? right, Rendering rendering)
    {
        rendering.Spend(Math.Max(Allowance.CostOfReading(left as string), Allowance.CostOfReading(right as string)));
        return comparison switch
        {
            Comparison.Equal => AreEqual(left, right, rendering),
            Comparison.NotEqual => !AreEqual(left, right, rendering),
            Comparison.Less => Order(left, right) < 0,
            Comparison.LessOrEqual => Order(left, right) <= 0,
            Comparison.Greater => Order(left, right) > 0,
            _ => Order(left, right) >= 0,
        };
    }

    private static bool AreEqual(object? left, object? right, Rendering rendering) =>
        (left, right) switch
        {
            (string first, string second) => first == second,
            (null, _) or (_, null) => left == right,
            (Enum member, string text) => IsNamed(member, text, rendering),
            (string text, Enum member) => IsNamed(member, text, rendering),
            _ when Numbers.IsNumber(left) || left is DateTime or DateTimeOffset => Order(left, right) == 0,
            _ => left.Equals(right),
        };

    private static bool IsNamed(Enum member, string text, Rendering rendering)
    {
        rendering.Spend(text.Length);
        return EnumNames.IsSpelledBy(Enum.GetName(member.GetType(), member), text);
    }

    private static int? Order(object? left, object? right) =>
        (left, right) switch
        {
            (null, _) or (_, null) => null,
            (int first, int second) => first.CompareTo(second),
            (string first, string second) => string.CompareOrdinal(first, second),
            _ when Numbers.IsNumber(left) && Numbers.IsNumber(right) => Numbers.Order(left, right),
            (DateTime first, DateTimeOffset second) => new DateTimeOffset(first).CompareTo(second),
            (DateTimeOffset first, DateTime second) => first.CompareTo(new(second)),
            (IComparable first, _) when left.GetType() == right.GetType() => first.CompareTo(right),
            _ => null,
        };
}
