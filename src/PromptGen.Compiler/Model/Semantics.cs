using System.Globalization;
using PromptGen.Shared;

namespace PromptGen.Compiler.Model;

/// <summary>The run-time library's rules of truth, comparison and printing, for values as <see cref="Fields"/> holds them.</summary>
internal static class Semantics
{
    public static bool IsTrue(object? value) => value is IReadOnlyList<object?> or Fields ? Count(value) > 0 : Truth.Of(value);

    public static int Count(object? value) =>
        value switch
        {
            string text => text.Length,
            IReadOnlyList<object?> items => items.Count,
            Fields fields => fields.Entries.Count,
            _ => 0,
        };

    public static bool Compare(Comparison comparison, object? left, object? right)
    {
        int? order = (left, right) switch
        {
            (null, null) when comparison is Comparison.Equal or Comparison.NotEqual => 0,
            (string or EnumOption, string or EnumOption) => TextRules.Order(Print(left), Print(right)),
            (int or long or decimal, int or long or decimal) => ToDecimal(left).CompareTo(ToDecimal(right)),
            (int or long or decimal or double, int or long or decimal or double) => ToDouble(left).CompareTo(ToDouble(right)),
            (IComparable comparable, not null) when left.GetType() == right.GetType() => comparable.CompareTo(right),
            _ => null,
        };
        return comparison switch
        {
            Comparison.Equal => order == 0,
            Comparison.NotEqual => order != 0,
            Comparison.Less => order < 0,
            Comparison.LessOrEqual => order <= 0,
            Comparison.Greater => order > 0,
            _ => order >= 0,
        };
    }

    public static bool Contains(object? collection, object? item) =>
        collection switch
        {
            string text => TextRules.HasPart(text, item is null ? null : Print(item)),
            IReadOnlyList<object?> items => items.Any(other => Compare(Comparison.Equal, other, item)),
            Fields fields => fields.Entries.Any(entry => Compare(Comparison.Equal, entry.Key, item)),
            _ => false,
        };

    public static string Print(object? value, string? format = null, int indent = 0, bool titleCaseBooleans = false) =>
        value switch
        {
            string text => Indentation.OfFurtherLines(text, indent),
            EnumOption option => Indentation.OfFurtherLines(option.Text, indent),
            DateTime date => Printing.Of(date, DateOnlyFormat(format), titleCase: false) ?? "",
            bool or IFormattable => Printing.Of(value, format, titleCaseBooleans) ?? "",
            _ => "",
        };

    // A DateTime stands for a DateOnly, which .NET Standard lacks.
    private static string DateOnlyFormat(string? format) =>
        format switch
        {
            null or "o" or "O" => IsoFormats.Date,
            "r" or "R" => "ddd, dd MMM yyyy",
            _ => format,
        };

    private static double ToDouble(object? number) => Convert.ToDouble(number, CultureInfo.InvariantCulture);

    private static decimal ToDecimal(object? number) => Convert.ToDecimal(number, CultureInfo.InvariantCulture);
}
