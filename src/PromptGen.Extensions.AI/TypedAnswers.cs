using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>Finds the JSON in a model's answer.</summary>
internal static class TypedAnswers
{
    private const int MostCandidates = 100;

    private static readonly ConditionalWeakTable<JsonSerializerOptions, JsonSerializerOptions> StrictOptions = [];

    /// <summary>Options under which a missing or null member is a misfit. By default <c>{}</c> would fit every record.</summary>
    public static JsonSerializerOptions Strict(JsonSerializerOptions options) => StrictOptions.GetValue(options, static lax => new(lax)
    {
        PropertyNameCaseInsensitive = true,
        RespectNullableAnnotations = true,
        TypeInfoResolver = lax.TypeInfoResolver?.WithAddedModifier(static type =>
        {
            foreach (var property in type.Properties.Where(p => p is { AssociatedParameter: { HasDefaultValue: false, IsNullable: false, IsMemberInitializer: false }, Set: not null }))
            {
                property.IsRequired = true;
            }
        }),
    });

    /// <summary>Makes <see cref="ChatResponse{T}.Result"/> ready, and leaves the response's text as the model wrote it.</summary>
    public static void Read<T>(ChatResponse<T> response, PromptInfo prompt, JsonSerializerOptions options)
    {
        var messages = response.Messages;
        var isObject = options.GetTypeInfo(typeof(T)).Kind is JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary;
        var (cause, longest) = ((Exception?)null, -1);
        try
        {
            foreach (var json in Candidates(messages.Count > 0 ? messages[^1].Text : "").Take(MostCandidates))
            {
                // The library asks for anything but an object inside { "data": ... }, and models do not always comply.
                foreach (var form in isObject ? [json] : new[] { json, $"{{\"data\":{json}}}" })
                {
                    response.Messages = [new(ChatRole.Assistant, form)];
                    try
                    {
                        // The response keeps a result that it has read once.
                        _ = response.Result;
                        return;
                    }
                    catch (Exception e) when (e is JsonException or InvalidOperationException or ArgumentException)
                    {
                        (cause, longest) = json.Length > longest ? (e, json.Length) : (cause, longest);
                    }
                }
            }
        }
        finally
        {
            response.Messages = messages;
        }

        throw new PromptOutputException(prompt, typeof(T), response, cause);
    }

    // The text if it is JSON, then what stands in code fences, then every object or array in the prose.
    private static IEnumerable<string> Candidates(string text)
    {
        var fenced = text.Split("```").Where((_, index) => index % 2 == 1).Select(block => block.Contains('\n') ? block[block.IndexOf('\n')..] : block);
        foreach (var whole in fenced.Prepend(text).Select(part => Encoding.UTF8.GetBytes(part.Trim())).Where(bytes => Measure(bytes) == (true, bytes.Length)))
        {
            yield return Encoding.UTF8.GetString(whole);
        }

        var all = Encoding.UTF8.GetBytes(text);
        for (var at = 0; at < all.Length;)
        {
            var (isValid, length) = all[at] is (byte)'{' or (byte)'[' ? Measure(all.AsSpan(at)) : (false, 0);
            if (isValid)
            {
                yield return Encoding.UTF8.GetString(all, at, length);
            }

            at += Math.Max(length, 1);
        }
    }

    // Whether a JSON value starts here, and how far it, or its valid start, reaches.
    private static (bool IsValid, int Length) Measure(ReadOnlySpan<byte> bytes)
    {
        var reader = new Utf8JsonReader(bytes);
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
            // Prose may hold a brace.
        }

        return (false, read);
    }
}
