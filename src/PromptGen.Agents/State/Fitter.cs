using System.Globalization;
using System.Text.Json.Nodes;

namespace PromptGen.Agents;

internal enum Leniency
{
    /// <summary>For what a model or a file gives. Text takes only a scalar.</summary>
    Strict,

    /// <summary>For what the script itself stores. Text takes anything, as it would be printed.</summary>
    TextTakesAny,
}

/// <summary>Reads JSON as a value of a shape. Nothing is rounded or left out, so what does not fit is refused.</summary>
internal sealed class Fitter(Leniency leniency)
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>The first part that does not fit, as a clause.</summary>
    public string? Misfit { get; private set; }

    public JsonNode? Fit(JsonElement value, Shape shape, string path)
    {
        if (value.ValueKind == JsonValueKind.Null && shape.IsNullable)
        {
            return null;
        }

        var fitted = shape.Kind switch
        {
            Kind.Json => JsonData.ToNode(value),
            Kind.List => FitList(JsonData.Unwrapped(value), shape, path),
            Kind.Map or Kind.Object => FitObject(JsonData.Unwrapped(value), shape, path),
            Kind.String when leniency == Leniency.TextTakesAny && value.ValueKind != JsonValueKind.Null => JsonData.Printed(value),
            _ => TextOf(value) is { } text ? FitScalar(text, shape) : null,
        };
        Misfit ??= fitted is null ? $"'{path}' has the type {shape}, and {JsonData.Excerpt(value)} does not fit that" : null;
        return fitted;
    }

    private static string? TextOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => value.GetString(),
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
            _ => null,
        };

    private static JsonNode? FitScalar(string text, Shape shape)
    {
        var word = text.Trim();
        return shape.Kind switch
        {
            Kind.String => text,
            Kind.Int when int.TryParse(word, NumberStyles.Float, Invariant, out var number) => number,
            Kind.Long when long.TryParse(word, NumberStyles.Float, Invariant, out var number) => number,
            Kind.Double when double.TryParse(word, NumberStyles.Float, Invariant, out var number) && double.IsFinite(number) => number,
            Kind.Decimal when decimal.TryParse(word, NumberStyles.Float, Invariant, out var number) => number,
            Kind.Bool when bool.TryParse(word, out var truth) => truth,
            Kind.Date when DateOnly.TryParseExact(word, "O", Invariant, DateTimeStyles.None, out _) => word,
            Kind.DateTime when word is [_, _, _, _, '-', ..] => FitMoment(word),
            Kind.Enum when shape.Options.Contains(text) => text,
            Kind.Enum => shape.Options.FirstOrDefault(option => option.Equals(word, StringComparison.OrdinalIgnoreCase)),
            _ => (JsonNode?)null,
        };
    }

    private static string? FitMoment(string text) =>
        DateTimeOffset.TryParse(text, Invariant, DateTimeStyles.AssumeUniversal, out var moment) ? moment.ToString("O", Invariant) : null;

    private JsonArray? FitList(JsonElement value, Shape shape, string path) =>
        value.ValueKind == JsonValueKind.Array
            ? new([.. value.EnumerateArray().Select((item, index) => Fit(item, shape.Element, $"{path}[{index}]"))])
            : null;

    // A key that the script does not read stays, for the model and the memory.
    private JsonObject? FitObject(JsonElement value, Shape shape, string path)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        var entries = JsonData.Entries(value);
        var result = new JsonObject();
        foreach (var member in shape.Members)
        {
            var key = Spellings.Find(member.Name, entries.Keys);
            var given =
                key is not null && entries.Remove(key, out var found) && found.ValueKind != JsonValueKind.Null ? found : member.Default;
            Misfit ??= given is null && member.IsRequired ? $"'{path}' has the type {shape}, and the value has no '{member.Name}'" : null;
            if (given is { } present)
            {
                result[member.Name] = Fit(present, member.Shape ?? Shape.Any, $"{path}.{member.Name}");
            }
        }

        foreach (var (key, item) in entries)
        {
            result[key] = Fit(item, shape.Element, $"{path}.{key}");
        }

        return result;
    }
}
