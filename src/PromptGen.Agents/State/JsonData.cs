using System.Buffers;
using System.Collections;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using Microsoft.Extensions.AI;
using PromptGen.CompilerServices;

namespace PromptGen.Agents;

/// <summary>Makes, reads and prints the JSON that a script's variables are held as.</summary>
internal static class JsonData
{
    private const int LongestExcerpt = 80;

    // This JSON goes to models and files, never into a page.
    private static readonly JsonWriterOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, MaxDepth = 60 };

    // Otherwise a tuple would be written as an empty object.
    private static readonly JsonSerializerOptions WithFields = new(AIJsonUtilities.DefaultOptions) { IncludeFields = true };

    /// <summary>A member, unless it is absent or null.</summary>
    public static JsonElement? At(this JsonElement owner, string name) =>
        owner.TryGetProperty(name, out var member) ? Present(member) : null;

    public static string TextAt(this JsonElement owner, string name) => owner.GetProperty(name).ToString();

    public static IEnumerable<JsonElement> ItemsAt(this JsonElement owner, string name) =>
        owner.At(name)?.EnumerateArray().AsEnumerable() ?? [];

    public static JsonElement? Present(JsonElement? value) =>
        value?.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined ? null : value;

    /// <summary>An object's members in order. Of two with one name, the later counts.</summary>
    public static Dictionary<string, JsonElement> Entries(JsonElement value)
    {
        var entries = new Dictionary<string, JsonElement>();
        foreach (var member in value.EnumerateObject())
        {
            entries[member.Name] = member.Value;
        }

        return entries;
    }

    /// <summary>Scalars, lists and dictionaries need no serializer, so that they work under NativeAOT as they are.</summary>
    public static JsonElement From(object? value, JsonSerializerOptions? serializer = null) =>
        JsonElement.Parse(Written(Compact, writer => Write(writer, value, Ready(serializer))).WrittenSpan);

    public static T? Read<T>(JsonElement value, JsonSerializerOptions? serializer) =>
        (T?)value.Deserialize(Ready(serializer).GetTypeInfo(typeof(T)));

    public static JsonNode? ToNode(JsonElement value) => JsonNode.Parse(value.GetRawText());

    public static string Text(JsonElement value, bool isIndented = false) =>
        Encoding.UTF8.GetString(Written(Compact with { Indented = isIndented, NewLine = "\n" }, value.WriteTo).WrittenSpan);

    /// <summary>A scalar as a script prints one, and a list or an object as compact JSON.</summary>
    public static string Printed(JsonElement value) =>
        value.ValueKind is JsonValueKind.Array or JsonValueKind.Object ? Text(value) : value.ToString();

    public static string Excerpt(JsonElement value)
    {
        var text = Text(value);
        return text.Length <= LongestExcerpt ? text : text[..LongestExcerpt] + "...";
    }

    /// <summary>The list or the object that a string holds, with or without a code fence. Any other value is given back.</summary>
    public static JsonElement Unwrapped(JsonElement value)
    {
        var text = value.ValueKind == JsonValueKind.String ? value.ToString().Trim() : "";
        var firstBreak = text.IndexOf('\n', StringComparison.Ordinal);
        var isFenced =
            firstBreak > 0 && text.StartsWith("```", StringComparison.Ordinal) && text.EndsWith("\n```", StringComparison.Ordinal);
        var inner = isFenced ? text[firstBreak..^3].Trim() : text;
        try
        {
            return inner is ['[' or '{', ..] ? JsonElement.Parse(inner) : value;
        }
        catch (JsonException)
        {
            return value;
        }
    }

    // Options that name no resolver use reflection where the program has it, as the serializer's own methods do.
    private static JsonSerializerOptions Ready(JsonSerializerOptions? given) =>
        given switch
        {
            null => WithFields,
            { TypeInfoResolver: null } => new(given) { TypeInfoResolver = WithFields.TypeInfoResolver },
            _ => given,
        };

    private static ArrayBufferWriter<byte> Written(JsonWriterOptions options, Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(buffer, options);
        write(writer);
        writer.Flush();
        return buffer;
    }

    private static void Write(Utf8JsonWriter writer, object? value, JsonSerializerOptions serializer)
    {
        switch (value)
        {
            case null or JsonElement { ValueKind: JsonValueKind.Undefined }:
                writer.WriteNullValue();
                break;
            case JsonElement json:
                json.WriteTo(writer);
                break;
            case JsonNode node:
                node.WriteTo(writer);
                break;
            case bool truth:
                writer.WriteBooleanValue(truth);
                break;
            case sbyte or byte or short or ushort or int or uint or long or ulong or decimal:
            case double real when double.IsFinite(real):
            case float single when float.IsFinite(single):
                writer.WriteRawValue(AgentValues.AsPrinted(value));
                break;
            case DateTime or DateTimeOffset:
                writer.WriteStringValue(((IFormattable)value).ToString("O", null));
                break;
            case string or char or IFormattable:
                writer.WriteStringValue(value as string ?? AgentValues.AsPrinted(value));
                break;
            case IDictionary entries:
                WriteEntries(writer, entries, serializer);
                break;
            case IEnumerable items:
                WriteItems(writer, items, serializer);
                break;
            default:
                JsonSerializer.Serialize(writer, value, serializer.GetTypeInfo(value.GetType()));
                break;
        }
    }

    private static void WriteEntries(Utf8JsonWriter writer, IDictionary entries, JsonSerializerOptions serializer)
    {
        writer.WriteStartObject();
        foreach (DictionaryEntry entry in entries)
        {
            writer.WritePropertyName(AgentValues.AsPrinted(entry.Key));
            Write(writer, entry.Value, serializer);
        }

        writer.WriteEndObject();
    }

    private static void WriteItems(Utf8JsonWriter writer, IEnumerable items, JsonSerializerOptions serializer)
    {
        writer.WriteStartArray();
        foreach (var item in items)
        {
            Write(writer, item, serializer);
        }

        writer.WriteEndArray();
    }
}
