using System.Globalization;
using System.Text;

namespace PromptGen.Agents;

/// <summary>The stored format, which is Margarita's: one object, with sorted keys, an indent of two, and only ASCII in what is new.</summary>
internal static class MemoryText
{
    private static readonly UTF8Encoding Strict = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static Dictionary<string, JsonElement> Read(Stream stream, string path)
    {
        try
        {
            using var reader = new StreamReader(stream, Strict, detectEncodingFromByteOrderMarks: true);
            var text = reader.ReadToEnd();
            var root = JsonElement.Parse(string.IsNullOrWhiteSpace(text) ? "{}" : text);
            return root.ValueKind == JsonValueKind.Object ? JsonData.Entries(root) : throw Damaged(path, "it is not a JSON object", null);
        }
        catch (JsonException e)
        {
            throw Damaged(path, $"line {e.LineNumber + 1} is not valid JSON", e);
        }
        catch (Exception e) when (e is DecoderFallbackException or InvalidOperationException)
        {
            throw Damaged(path, "it is not UTF-8 text", e);
        }
    }

    /// <summary>A value that does not change is written exactly as it was.</summary>
    public static byte[] Write(Dictionary<string, JsonElement> kept, IReadOnlyDictionary<string, JsonElement?> changes)
    {
        var texts = kept.Where(entry => !changes.ContainsKey(entry.Key))
            .ToDictionary(entry => entry.Key, entry => entry.Value.GetRawText());
        foreach (var (name, change) in changes)
        {
            if (change is { } value)
            {
                texts[name] = InAscii(JsonData.Text(value, isIndented: true)).Replace("\n", "\n  ", StringComparison.Ordinal);
            }
        }

        var lines = texts
            .OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => $"  {InAscii(JsonData.Text(JsonData.From(entry.Key)))}: {entry.Value}");
        return Strict.GetBytes(texts.Count == 0 ? "{}\n" : $"{{\n{string.Join(",\n", lines)}\n}}\n");
    }

    private static string InAscii(string json) =>
        string.Concat(json.Select(c => char.IsAscii(c) ? c.ToString() : @"\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture)));

    private static InvalidDataException Damaged(string path, string reason, Exception? cause) =>
        new($"The memory file '{path}' is damaged: {reason}. It is left as it is. Mend it, or delete it to start afresh.", cause);
}
