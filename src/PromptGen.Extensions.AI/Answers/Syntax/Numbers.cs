using System.Globalization;
using System.Text.RegularExpressions;

namespace PromptGen.Answers.Syntax;

/// <summary>Rewrites numbers digit by digit, so that nothing is rounded on the way.</summary>
internal static partial class Numbers
{
    private const int MostWholeDigits = 40;

    public static bool IsJson(ReadOnlySpan<char> text) => Json().IsMatch(text);

    /// <summary>The number as JSON writes it, or null. A lone comma groups digits in one country and is the point in another.</summary>
    public static string? ToJson(string text)
    {
        if (IsJson(text))
        {
            return text;
        }

        var parts = Parts().Match(Grouped().IsMatch(text) ? text.Replace(",", "", StringComparison.Ordinal) : text);
        if (!parts.Success)
        {
            return null;
        }

        var whole = parts.Groups["whole"].Value.TrimStart('0').PadLeft(1, '0');
        var fraction = parts.Groups["fraction"].Length > 0 ? "." + parts.Groups["fraction"].Value : "";
        return parts.Groups["minus"].Value + whole + fraction + parts.Groups["power"].Value;
    }

    /// <summary>A JSON number with no point or exponent, or null if it has a fraction or is beyond every integer type.</summary>
    public static string? ToWhole(string json)
    {
        if (!json.AsSpan().ContainsAny('.', 'e', 'E'))
        {
            return json == "-0" ? "0" : json;
        }

        var parts = Parts().Match(json);
        var fraction = parts.Groups["fraction"].Value;
        var digits = (parts.Groups["whole"].Value + fraction).TrimStart('0');
        if (digits.Length == 0)
        {
            return "0";
        }

        var exponent = 0;
        var power = parts.Groups["power"].Value;
        if (power.Length > 0 && !int.TryParse(power.AsSpan(1), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent))
        {
            return null;
        }

        var significant = digits.TrimEnd('0');
        var zeros = (long)exponent - fraction.Length + digits.Length - significant.Length;
        return zeros is < 0 or > MostWholeDigits ? null : parts.Groups["minus"].Value + significant + new string('0', (int)zeros);
    }

    [GeneratedRegex(@"\A-?(?>0|[1-9][0-9]*)(?>\.[0-9]+)?(?>[eE][+-]?[0-9]+)?\z")]
    private static partial Regex Json();

    [GeneratedRegex(@"\A(?:(?<minus>-)|\+)?(?=\.?[0-9])(?<whole>(?>[0-9]*))(?:\.(?<fraction>(?>[0-9]*)))?(?<power>[eE][+-]?(?>[0-9]+))?\z")]
    private static partial Regex Parts();

    [GeneratedRegex(@"\A-?[1-9][0-9]{0,2}(?>(?:,[0-9]{3})+)\.(?>[0-9]+)\z")]
    private static partial Regex Grouped();
}
