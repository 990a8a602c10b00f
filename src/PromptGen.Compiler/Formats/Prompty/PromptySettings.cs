using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Prompty;

/// <summary>
/// Turns Prompty's front matter into ours. An endpoint or a key may stand under any name,
/// so only what is listed here is passed on.
/// </summary>
internal static class PromptySettings
{
    private static readonly string[] Descriptive = ["name", "displayName", "description", "version"];
    private static readonly string[] Lists = ["authors", "tags"];
    private static readonly string[] Gates = ["examples", "token_budget"];

    // By their letters, which the two generations share.
    private static readonly Dictionary<string, string> Options = new()
    {
        ["temperature"] = "temperature",
        ["maxtokens"] = "max_tokens",
        ["maxoutputtokens"] = "max_tokens",
        ["maxcompletiontokens"] = "max_tokens",
        ["topp"] = "top_p",
        ["topk"] = "top_k",
        ["seed"] = "seed",
        ["stop"] = "stop",
        ["stopsequences"] = "stop_sequences",
        ["frequencypenalty"] = "frequency_penalty",
        ["presencepenalty"] = "presence_penalty",
        ["dimensions"] = "dimensions",
        ["responseformat"] = "response_format",
    };

    /// <summary>The keys at the top of the front matter that are read.</summary>
    public static IReadOnlyList<string> Keys => [.. Descriptive, .. Lists, "model", "inputs", "sample", "template", .. Gates];

    public static DataMap Read(DataMap header)
    {
        var described = (header["metadata"] as DataMap)?.Entries.Where(entry => Lists.Contains(entry.Key.Text)) ?? [];
        var plain = described.Concat(header.Entries).Where(IsDescriptive);
        var kept = plain.Concat(ReadModel(header["model"])).Where(entry => !entry.Value.IsNull && !References.AreIn(entry.Value));
        var gates = header.Entries.Where(entry => Gates.Contains(entry.Key.Text));
        return DataMap.Empty(header.Span).With(kept.Concat(gates).Select(entry => entry with { IsRead = true }));
    }

    private static bool IsDescriptive(DataEntry entry) =>
        Lists.Contains(entry.Key.Text) ? IsTexts(entry.Value) : Descriptive.Contains(entry.Key.Text) && entry.Value is DataScalar;

    private static bool IsTexts(DataNode value) => value.AsItems().All(item => item is DataScalar);

    private static DataEntry Entry(string key, DataNode value) => new(DataScalar.String(value.Span, key), value);

    private static IEnumerable<DataEntry> ReadModel(DataNode? model)
    {
        var map = model as DataMap;
        var configuration = map?["configuration"] as DataMap;
        var name = map is null
            ? model
            : map["id"] ?? configuration?["azure_deployment"] ?? configuration?["name"] ?? configuration?["model"];
        if (name is DataScalar)
        {
            yield return Entry("model", name);
        }

        if (map?["provider"] is DataScalar provider)
        {
            yield return Entry("provider", provider);
        }

        foreach (var (key, value) in new[] { map?["parameters"], map?["options"] }.OfType<DataMap>().SelectMany(options => options.Entries))
        {
            if (Options.TryGetValue(KnownKeys.Letters(key.Text), out var ours) && (IsTexts(value) || IsPlainFormat(value)))
            {
                yield return Entry(ours, value);
            }
        }
    }

    private static bool IsPlainFormat(DataNode value) =>
        value is DataMap { Entries: [{ Key.Text: "type", Value: DataScalar { Text: "json_object" or "text" } }] };
}
