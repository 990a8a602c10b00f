using System.Globalization;

namespace PromptGen.Compiler.Data;

/// <summary>Reads a mapping's values as the types that they should have, and reports those that have another.</summary>
internal sealed class KeyReader(DataMap map, DiagnosticBag diagnostics)
{
    public DataScalar? Text(string key) => map[key] as DataScalar ?? ReportWrong<DataScalar>(key, "text");

    public DataMap? Map(string key) => map[key] as DataMap ?? ReportWrong<DataMap>(key, "a mapping of names to values");

    public bool? Flag(string key) => map[key] is DataScalar { Value: bool flag } ? flag : ReportWrong<bool?>(key, "true or false");

    public double? Number(string key)
    {
        var value = map[key] is DataScalar scalar ? DataScalar.Plain(scalar.Span, scalar.Text).Value : null;
        return value is long or double
            ? Convert.ToDouble(value, CultureInfo.InvariantCulture)
            : ReportWrong<double?>(key, "a number, such as 0.7");
    }

    public int? Count(string key)
    {
        var text = (map[key] as DataScalar)?.Text;
        var isWhole = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count);
        return isWhole && count > 0 ? count : ReportWrong<int?>(key, "a whole number above zero");
    }

    public IReadOnlyList<DataScalar> Texts(string key)
    {
        var items = map[key]?.AsItems() ?? [];
        return items.All(item => item is DataScalar { Value: not null })
            ? [.. items.Cast<DataScalar>()]
            : ReportWrong<IReadOnlyList<DataScalar>>(key, "a list of texts, such as [a, b]") ?? [];
    }

    public void AllowOnly(string owner, params string[] keys)
    {
        foreach (var key in map.Entries.Select(entry => entry.Key).Where(key => !keys.Contains(key.Text)))
        {
            key.Span.Offer(WordKind.Key, keys.Where(known => map.Entry(known) is null));
            var advice = Spelling.Suggest(key.Text, keys, $"Use {keys.Listed("or")}.");
            diagnostics.Add(Rules.InvalidSetting, key.Span, $"{key.Text.Quoted()} is not a key of {owner}. {advice}");
        }
    }

    private T? ReportWrong<T>(string key, string expected)
    {
        if (map[key] is { } node)
        {
            diagnostics.Add(Rules.InvalidSetting, node.Span, $"'{key}' is {node.Describe()}. Make it {expected}.");
        }

        return default;
    }
}
