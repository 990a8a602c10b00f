using PromptGen.Answers.Shapes;
using PromptGen.Answers.Syntax;

namespace PromptGen.Answers.Finding;

/// <summary>Tells the schema that was sent from an answer, also where the type has a member such as <c>type</c>.</summary>
internal static class SchemaEcho
{
    private static readonly string[] Keywords = ["properties", "items", "additionalProperties", "required", "anyOf", "enum"];

    public static bool Is(Node? node, Shape shape, AnswerSchema sent)
    {
        if (node is ListNode { Items: [var only] })
        {
            return Is(only, shape, sent);
        }

        if (node is not ObjectNode json)
        {
            return false;
        }

        if (
            json["properties"] is ObjectNode { Entries.Count: > 0 } properties
            && properties.Entries.TrueForAll(entry =>
                sent.PropertyNames.Contains(entry.Key) && entry.Value is ObjectNode or WordNode { Text: "true" }
            )
        )
        {
            return true;
        }

        // A type that takes any JSON may have been asked for some other schema.
        var item = shape.Item?.Shape ?? shape;
        if (item.Kind is ShapeKind.Any or ShapeKind.Converted)
        {
            return json["$schema"] is not null && json["properties"] is null;
        }

        var hasSchemaType = json["type"] is ScalarNode { Text: "object" or "array" or "string" } or ListNode;
        var hasKeyword = Keywords.Any(key => json[key] is ObjectNode or ListNode && !item.Knows(key));
        var isOnlyHeader =
            json["type"] is ScalarNode { Text: "object" }
            && item.Kind == ShapeKind.Object
            && !item.Knows("type")
            && json.Entries.TrueForAll(entry => entry.Key is "type" or "title" or "description" or "$schema");
        return isOnlyHeader
            || (hasSchemaType && hasKeyword)
            || json.Entries.Exists(entry =>
                entry.Key is "schema" or "json_schema" && !item.Knows(entry.Key) && Is(entry.Value, shape, sent)
            );
    }
}
