using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Lowers the uses of JSON that has no type. Any other value passes through, or gives null.</summary>
internal static class JsonLowering
{
    public static Value Of(DataNode literal)
    {
        var content = ValueReader.Untyped(literal);
        return literal is DataScalar scalar
            ? new Constant(literal.Span, content, Uses.TypeOf(scalar.Value))
            : Call.Of(literal.Span, Functions.JsonParse, new Constant(literal.Span, JsonText.Of(content), PromptType.String));
    }

    public static Value Printable(Value value) => IsJson(value) ? Call.Of(value.Span, Functions.JsonPrint, value) : value;

    public static Value Loopable(Value value, bool hasKey) =>
        IsJson(value) ? Call.Of(value.Span, hasKey ? Functions.JsonEntries : Functions.JsonItems, value) : value;

    public static Value Member(Span span, Value owner, string name) =>
        Call.Of(span, Functions.JsonMember, owner, new Constant(span, name, PromptType.String));

    public static Value? Compare(Span span, Function comparison, Value left, Value right)
    {
        if (!(IsJson(left) || IsJson(right)) || !IsPlain(left.Type) || !IsPlain(right.Type))
        {
            return null;
        }

        var order = Call.Of(span, Functions.JsonOrder, left, right);
        return Call.Of(span, comparison, order, new Constant(span, 0, PromptType.Int));
    }

    public static Value? Search(Span span, Value item, Value collection)
    {
        var isUntyped = IsJson(item) || collection.Type.Innermost.Kind == TypeKind.Json;
        return isUntyped && IsPlain(item.Type) && IsPlain(collection.Type) ? Call.Of(span, Functions.JsonContains, collection, item) : null;
    }

    private static bool IsJson(Value value) => value.Type.Kind == TypeKind.Json;

    // The run time can make JSON of it with no help from the generated class.
    private static bool IsPlain(PromptType type) =>
        type.IsScalar || type.Innermost is { Kind: TypeKind.Json or TypeKind.User } or { IsScalar: true, Kind: not TypeKind.Enum };
}
