using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PromptGen.Templates;

/// <summary>Reads what a template is given with no reflection: dictionaries, sequences, JSON and simple values.</summary>
internal static class LooseValues
{
    /// <summary>The entries of a dictionary or of a JSON object, or null for any other value.</summary>
    public static IEnumerable<KeyValuePair<string, object?>>? AsEntries(object? value) =>
        value switch
        {
            IEnumerable<KeyValuePair<string, object?>> entries => entries,
            IEnumerable<KeyValuePair<string, string?>> texts => texts.Select(entry => Entry(entry.Key, entry.Value)),
            IDictionary map => map.Keys.Cast<object>().Select(key => Entry(Scalars.Print(key) ?? "", map[key])),
            JsonObject node => node.Select(entry => Entry(entry.Key, entry.Value)),
            JsonElement { ValueKind: JsonValueKind.Object } json => json.EnumerateObject().Select(entry => Entry(entry.Name, entry.Value)),
            _ => null,
        };

    /// <summary>The items of a sequence or of a JSON array, or null for any other value.</summary>
    public static IEnumerable<object?>? AsItems(object? value) =>
        value switch
        {
            string or IDictionary or JsonObject or IEnumerable<KeyValuePair<string, object?>> => null,
            IEnumerable items => items.Cast<object?>(),
            JsonElement { ValueKind: JsonValueKind.Array } json => json.EnumerateArray().Select(item => (object?)item),
            _ => null,
        };

    /// <summary>A JSON scalar as the value that it stands for. Any other value stays.</summary>
    public static object? Unwrap(object? value) =>
        value switch
        {
            JsonElement { ValueKind: JsonValueKind.Null or JsonValueKind.Undefined } => null,
            JsonElement { ValueKind: JsonValueKind.String } json => json.GetString(),
            JsonElement { ValueKind: JsonValueKind.True or JsonValueKind.False } json => json.GetBoolean(),
            JsonElement { ValueKind: JsonValueKind.Number } json => json.TryGetDecimal(out var exact) ? exact : (object)json.GetDouble(),
            JsonValue node => Unwrap(AsElement(node)),
            _ => value,
        };

    /// <summary>A value for the user's own type, whose dictionaries become fields and whose sequences become arrays.</summary>
    public static object? Copy(object? value, int depth = 0)
    {
        if (depth > Limits.Nesting)
        {
            throw new ArgumentException($"A value nests deeper than the limit of {Limits.Nesting}, or holds itself.");
        }

        if (AsEntries(value) is { } entries)
        {
            return new Fields(entries.DistinctBy(entry => entry.Key).Select(entry => Entry(entry.Key, Copy(entry.Value, depth + 1))));
        }

        return AsItems(value)?.Select(item => Copy(item, depth + 1)).ToArray() ?? Unwrap(value);
    }

    /// <summary>A member of what <see cref="Copy"/> gave.</summary>
    public static object? Member(object owner, string identifier, Span ownerSpan)
    {
        var entry = (owner as Fields)?.Entries.FirstOrDefault(entry => Names.Pascal(entry.Key).EqualsIgnoringCase(identifier));
        return (owner, identifier) switch
        {
            _ when entry?.Key is not null => entry.Value.Value,
            (string or Fields or object?[], "Count" or "Length") => Semantics.Count(owner),
            (Fields map, "Keys") => map.Entries.Select(object? (pair) => pair.Key).ToArray(),
            (Fields map, "Values") => map.Entries.Select(pair => pair.Value).ToArray(),
            (Fields, _) => null,
            (KeyValuePair<string, object?> pair, "Key") => pair.Key,
            (KeyValuePair<string, object?> pair, "Value") => pair.Value,
            _ => throw new RenderException(
                $"{ownerSpan.Quoted()} is of the type {owner.GetType().Name}, and a template reads members only from a dictionary"
            ),
        };
    }

    private static JsonElement AsElement(JsonValue node)
    {
        using var document = JsonDocument.Parse(node.ToJsonString());
        return document.RootElement.Clone();
    }

    private static KeyValuePair<string, object?> Entry(string key, object? value) => new(key, value);
}
