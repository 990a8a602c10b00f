using System.Globalization;

namespace PromptGen.Panel.Text;

/// <summary>Numbers with about three digits, and never so few that something reads as nothing.</summary>
internal static class Figures
{
    public const string Unknown = "–";

    public static string Count(double count) => Format(count, "N0");

    public static string Percent(double part)
    {
        var percent = part * 100;
        var hasDecimal = percent is < 10 or (> 99 and < 100);
        return percent is > 0 and < 0.1 ? "<0.1%" : $"{Format(percent, hasDecimal ? "0.#" : "N0")}%";
    }

    public static string Rating(double rating) => Format(rating, "N2");

    public static string Time(double milliseconds) =>
        milliseconds switch
        {
            > 0 and < 0.1 => "<0.1 ms",
            < 10 => $"{Format(milliseconds, "0.#")} ms",
            < 999.5 => $"{Format(milliseconds, "0")} ms",
            < 10_000 => $"{Format(milliseconds / 1_000, "0.##")} s",
            _ => $"{Format(milliseconds / 1_000, "#,0.#")} s",
        };

    public static string Money(double amount, string? currency)
    {
        var places = amount is > 0 and < 1 ? Math.Min(9, 2 - (int)Math.Floor(Math.Log10(amount))) : 2;
        return currency + Format(amount, "#,0.00" + new string('#', places - 2));
    }

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
