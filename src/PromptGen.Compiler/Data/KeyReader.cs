using System.Globalization;

namespace PromptGen.Compiler.Data;

/// <summary>Reads a mapping's values as the types that they should have, and reports those that have another.</summary>
internal sealed class KeyReader(DataMap map, DiagnosticBag diagnostics)
{
    public DataScalar? Text(string key) => map[key] as DataScalar ?? Wrong<DataScalar>(key, "text");

    public DataMap? Map(string key) => map[key] as DataMap ?? Wrong<DataMap>(key, "a mapping of names to values");

    public bool? Flag(string key) => map[key] is DataScalar { Value: bool flag } ? flag : Wrong<bool?>(key, "true or false");

    public double? Number(string key) =>
        map[key] is DataScalar scalar && DataScalar.Plain(scalar.Span, scalar.Text).Value is (long or double) and var number
            ? Convert.ToDouble(number, CultureInfo.InvariantCulture)
            : Wrong<double?>(key, "a number, such as 0.7");

    public int? Count(string key) =>
        map[key] is DataScalar scalar
        && int.TryParse(scalar.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        && count > 0
            ? count
            : Wrong<int?>(key, "a whole number above zero");

    public IReadOnlyList<DataScalar> Texts(string key) =>
        (map[key]?.AsItems() ?? []) is var items && items.All(item => item is DataScalar { Value: not null })
            ? [.. items.Cast<DataScalar>()]
            : Wrong<IReadOnlyList<DataScalar>>(key, "a list of texts, such as [a, b]") ?? [];

    public void AllowOnly(string owner, params string[] keys)
    {
        foreach (var key in map.Entries.Select(entry => entry.Key).Where(key => !keys.Contains(key.Text)))
        {
            diagnostics.Add(
                Rules.InvalidSetting,
                key.Span,
                $"{key.Text.Quoted()} is not a key of {owner}. {Spelling.Suggest(key.Text, keys, $"Use {keys.Listed("or")}.")}"
            );
        }
    }

    private T? Wrong<T>(string key, string expected)
    {
        if (map[key] is { } node)
        {
            diagnostics.Add(Rules.InvalidSetting, node.Span, $"'{key}' is {node.Describe()}. Make it {expected}.");
        }

        return default;
    }
}
