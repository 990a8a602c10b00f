using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>Reads a model's answer as the prompt's output type.</summary>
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
        var type = options.GetTypeInfo(typeof(T));
        var isObject = type.Kind is JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary;
        Exception? cause = null;
        try
        {
            foreach (var json in JsonInText.Find(messages.Count > 0 ? messages[^1].Text : "").Take(MostCandidates))
            {
                if (!HasKnownMember(json, type))
                {
                    cause ??= new JsonException("Its JSON has none of the type's members.");
                    continue;
                }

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
                        cause ??= e;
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

    // Any object would fit a class whose members are all optional.
    private static bool HasKnownMember(string json, JsonTypeInfo type)
    {
        using var document = JsonDocument.Parse(json);
        return type.Properties.Count == 0 || document.RootElement.ValueKind != JsonValueKind.Object
            || document.RootElement.EnumerateObject().Any(member => type.Properties.Any(property => property.Name.Equals(member.Name, StringComparison.OrdinalIgnoreCase)));
    }
}
