using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Extensions.AI;

namespace PromptGen.Answers;

/// <summary>A response whose value is already read, and whose text is still as the model wrote it.</summary>
internal sealed class TypedResponse<T> : ChatResponse<T>
{
    private static readonly JsonSerializerOptions HandOverOptions = new() { TypeInfoResolver = new HandOver() };
    private static readonly JsonSerializerOptions NoTypes = new() { TypeInfoResolver = JsonTypeInfoResolver.Combine() };
    private static readonly ChatMessage[] AnyJson = [new(ChatRole.Assistant, "0")];

    [ThreadStatic]
    private static T? _handed;

    public TypedResponse(ChatResponse response, T value, AnswerRepairs repairs)
        : base(response, HandOverOptions)
    {
        Value = value;
        Repairs = repairs;

        // Result cannot be set or overridden, but it keeps what it has deserialized once.
        Messages = AnyJson;
        _handed = value;
        TryGetResult(out _);
        _handed = default;
        Messages = response.Messages;
    }

    public T Value { get; }

    public AnswerRepairs Repairs { get; }

    /// <summary>A copy that has no result. The client's own response stays as it is, since a cache may hand it out again.</summary>
    public static ChatResponse<T> Failed(ChatResponse response, UsageDetails? usage) => new(response, NoTypes) { Usage = usage };

    private sealed class HandOver : JsonConverter<T>, IJsonTypeInfoResolver
    {
        public JsonTypeInfo? GetTypeInfo(Type type, JsonSerializerOptions options) =>
            type == typeof(T) ? JsonMetadataServices.CreateValueInfo<T>(options, this) : null;

        public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            reader.Skip();
            return _handed;
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => throw new NotSupportedException();
    }
}
