using System.Text;
using System.Text.Json;

namespace PromptGen;

/// <summary>Finds the JSON that a model wrote among prose.</summary>
internal static class JsonInText
{
    private const string EndOfThinking = "</think>";

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>
    /// The likeliest first: the whole text, then code fences from the last, then the objects and arrays in the prose from the longest.
    /// What a reasoning model thinks aloud is passed over.
    /// </summary>
    public static IEnumerable<string> Find(string text)
    {
        if (text.AsSpan().TrimStart() is not ['{' or '[' or '"', ..] && text.IndexOf(EndOfThinking, StringComparison.Ordinal) is var end and >= 0)
        {
            text = text[(end + EndOfThinking.Length)..];
        }

        var fenced = text.Split("```").Where((_, index) => index % 2 == 1).Select(block => block.Contains('\n') ? block[block.IndexOf('\n')..] : block);
        return fenced.Append(text).Reverse().Select(part => part.Trim()).Where(part => Encoding.UTF8.GetBytes(part) is var bytes && Measure(bytes) == (true, bytes.Length))
            .Concat(InProse(Encoding.UTF8.GetBytes(text)).Reverse().OrderByDescending(json => json.Length))
            .Select(WithoutComments);
    }

    private static string WithoutComments(string json)
    {
        using var document = JsonDocument.Parse(json, Lenient);
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            document.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static IEnumerable<string> InProse(byte[] text)
    {
        for (var at = 0; at < text.Length;)
        {
            var (isValid, length) = text[at] is (byte)'{' or (byte)'[' ? Measure(text.AsSpan(at)) : (false, 0);
            if (isValid)
            {
                yield return Encoding.UTF8.GetString(text, at, length);
            }

            // A part of JSON that is broken must not pass for the answer. A lone bracket is only prose.
            at += isValid ? length : length > 1 ? SkipBrackets(text.AsSpan(at)) : 1;
        }
    }

    private static int SkipBrackets(ReadOnlySpan<byte> text)
    {
        var (at, depth, inString) = (0, 0, false);
        do
        {
            inString ^= text[at] == '"';
            depth += inString ? 0 : text[at] is (byte)'{' or (byte)'[' ? 1 : text[at] is (byte)'}' or (byte)']' ? -1 : 0;
            at += text[at] == '\\' ? 2 : 1;
        }
        while (depth > 0 && at < text.Length);
        return at;
    }

    // Whether a JSON value starts here, and how far it, or its valid start, reaches.
    private static (bool IsValid, int Length) Measure(ReadOnlySpan<byte> bytes)
    {
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        var read = 0;
        try
        {
            while (reader.Read())
            {
                read = (int)reader.BytesConsumed;
                if (reader.CurrentDepth == 0 && reader.TokenType is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
                {
                    return (true, read);
                }
            }
        }
        catch (JsonException)
        {
            // Prose may hold a bracket.
        }

        return (false, read);
    }
}
