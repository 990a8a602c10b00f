using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.AI;
using PromptGen.Answers.Shapes;

namespace PromptGen.Answers;

/// <summary>The JSON schema that is sent for an output type.</summary>
internal sealed class AnswerSchema
{
    /// <summary>Providers take only a plain object at the root, so anything else is asked for under this key.</summary>
    public const string WrapperKey = "data";

    public AnswerSchema(Type type, Slot root, JsonSerializerOptions options)
    {
        var format = ChatResponseFormat.ForJsonSchema(type, options);
        var schema = JsonNode.Parse(format.Schema?.GetRawText() ?? "true");
        AllowNulls(schema, root);
        var isObject = schema is JsonObject keywords && keywords["type"] is JsonValue name && name.ToString() == "object";
        IsWrapped = !isObject || root.Shape.Discriminator is not null;
        PropertyNames = [WrapperKey, .. root.Shape.Members.Select(member => member.Name)];
        Json = JsonElement.Parse((IsWrapped ? Wrap(schema) : schema)?.ToJsonString() ?? "true");
        Format = ChatResponseFormat.ForJsonSchema(Json, format.SchemaName, format.SchemaDescription);
    }

    public JsonElement Json { get; }

    public ChatResponseFormatJson Format { get; }

    public bool IsWrapped { get; }

    /// <summary>The keys that an echo of this schema can have under <c>properties</c>.</summary>
    public HashSet<string> PropertyNames { get; }

    public static ChatMessage ToMessage(JsonElement schema) =>
        new(ChatRole.User, $"Answer with one JSON value that fits this JSON schema. Do not repeat the schema.\n{schema.GetRawText()}");

    // The library cannot see the '?' of an output that is a class.
    private static void AllowNulls(JsonNode? schema, Slot slot)
    {
        if (schema is not JsonObject keywords)
        {
            return;
        }

        if (slot.AllowsNull && keywords["type"] is JsonValue type)
        {
            keywords["type"] = new JsonArray(type.DeepClone(), JsonValue.Create("null"));
            (keywords["anyOf"] as JsonArray)?.Add((JsonNode)new JsonObject { ["type"] = "null" });
        }

        if (slot.Shape.Kind == ShapeKind.List)
        {
            AllowNulls(keywords["items"], slot.Item);
        }
    }

    private static JsonObject Wrap(JsonNode? schema)
    {
        MoveReferences(schema);
        (schema as JsonObject)?.Remove("$schema");
        return new()
        {
            ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
            ["type"] = "object",
            ["properties"] = new JsonObject { [WrapperKey] = schema },
            ["additionalProperties"] = false,
            ["required"] = new JsonArray(JsonValue.Create(WrapperKey)),
        };
    }

    private static void MoveReferences(JsonNode? schema)
    {
        if (schema is JsonObject keywords && keywords["$ref"] is JsonValue target && target.ToString() is ['#', .. var path])
        {
            keywords["$ref"] = $"#/properties/{WrapperKey}{path}";
        }

        var children = (schema as JsonObject)?.Select(pair => pair.Value) ?? schema as JsonArray;
        foreach (var child in children ?? [])
        {
            MoveReferences(child);
        }
    }
}
