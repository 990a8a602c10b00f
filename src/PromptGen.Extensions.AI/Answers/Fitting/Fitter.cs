using System.Buffers;
using System.Text.Json;
using PromptGen.Answers.Shapes;
using PromptGen.Answers.Syntax;

namespace PromptGen.Answers.Fitting;

/// <summary>JSON that the serializer can read as it stands, or the fault that prevents it.</summary>
internal sealed record Fitted(ReadOnlyMemory<byte> Json, AnswerRepairs Repairs, Fault? Fault = null);

/// <summary>
/// Writes a value in the exact form that its type takes. Each choice is made by a look at the node, and never by trying one
/// reading after another, so a node is visited once.
/// </summary>
internal sealed partial class Fitter
{
    private readonly Utf8JsonWriter _writer;
    private readonly JsonPath _path = new();
    private readonly bool _hadOpenBrackets;
    private AnswerRepairs _repairs;

    private Fitter(Utf8JsonWriter writer, AnswerRepairs repairs)
    {
        _writer = writer;
        _repairs = repairs;
        _hadOpenBrackets = repairs.HasFlag(AnswerRepairs.Brackets);
    }

    private bool IsAtRoot => _path.Depth == 0;

    public static Fitted Fit(Node node, Slot slot, bool isWrapped, AnswerRepairs repairs)
    {
        var json = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(json);
        var fitter = new Fitter(writer, repairs);
        try
        {
            fitter.Write(isWrapped ? fitter.OpenRequestedWrapper(node, slot.Shape) : node, slot);
        }
        catch (JsonException e)
        {
            return new(default, repairs, new(e.Message, e.Path ?? "$") { Cause = e });
        }

        writer.Flush();
        return new(json.WrittenMemory, fitter._repairs);
    }

    private JsonException Misfit(string reason) => new(reason, _path.ToString(), null, null);

    private Node OpenRequestedWrapper(Node node, Shape shape)
    {
        if (node is not ObjectNode wrapper || wrapper[AnswerSchema.WrapperKey] is not { } value)
        {
            return node;
        }

        var others = wrapper.Entries.FindAll(entry => entry.Key != AnswerSchema.WrapperKey);
        var inner = shape.Item?.Shape ?? shape;
        if (others.Count > 0 && (inner.Knows(AnswerSchema.WrapperKey) || others.Exists(entry => inner.Knows(entry.Key))))
        {
            return node;
        }

        if (wrapper.Entries.Exists(entry => entry.Key == AnswerSchema.WrapperKey && !entry.Value.IsSameAs(value)))
        {
            throw Misfit("The answer is given twice, with different values.");
        }

        if (others.Find(entry => entry.MayBeText || IsErrorReport(entry)) is { } other)
        {
            throw Misfit($"The value comes with {Excerpts.Of(other.Key)}: {other.Value}.");
        }

        return value;
    }

    private static bool IsErrorReport(Entry entry) =>
        WrapperKeys.IsError(entry.Key)
        && entry.Value is not (WordNode { IsNull: true } or ScalarNode { Text: "" or "false" } or ListNode { Items: [] });

    private void Write(Node node, Slot slot, bool isItem = false)
    {
        while (Unwrap(node, slot) is { } inner)
        {
            _repairs |= AnswerRepairs.Wrapper;
            node = inner;
        }

        if (node is WordNode { IsNull: true } word)
        {
            WriteNull(word, slot);
            return;
        }

        switch (slot.Shape.Kind)
        {
            case ShapeKind.Object:
                WriteObject(node as ObjectNode ?? throw Misfit($"An object is due, not {node}."), slot.Shape);
                break;
            case ShapeKind.Map:
                WriteMap(node as ObjectNode ?? throw Misfit($"An object is due, not {node}."), slot);
                break;
            case ShapeKind.List:
                WriteList(node as ListNode ?? AsSingleItem(node, slot.Item, isItem), slot.Item);
                break;
            case ShapeKind.Enum when slot.Shape.Enum is { } table:
                table.ToJson(ReadEnum(node, table)).WriteTo(_writer);
                break;
            case ShapeKind.Any or ShapeKind.Converted:
                WriteAsGiven(node);
                break;
            default:
                WriteScalar(node, slot.Shape);
                break;
        }
    }

    private void WriteNull(WordNode word, Slot slot)
    {
        // Without quotes, None is Python's null and also many an enum's member.
        var member = word.Text == "null" ? null : slot.Shape.Enum?.Names.Find(word.Text);
        if (member is not null && slot.AllowsNull)
        {
            throw Misfit($"{word} could be null or the member of that name.");
        }

        if (member is not null)
        {
            slot.Shape.Enum?.ToJson(member).WriteTo(_writer);
        }
        else if (slot.AllowsNull || (slot.Shape.Type == typeof(JsonElement) && !IsAtRoot))
        {
            _writer.WriteNullValue();
        }
        else
        {
            throw Misfit("Null is not allowed here.");
        }
    }

    /// <summary>The value inside the node, if the node is only a wrapper for what the slot takes.</summary>
    private Node? Unwrap(Node node, Slot slot)
    {
        var shape = slot.Shape;
        if (shape.Kind == ShapeKind.Any || (shape.Kind == ShapeKind.Converted && shape.Type.Assembly != typeof(Guid).Assembly))
        {
            return null;
        }

        if (node is ListNode { Items: [var only] })
        {
            var isListInList = shape.Kind == ShapeKind.List && only is ListNode && !TakesList(slot.Item.Shape);
            return isListInList || !TakesList(shape) ? only : null;
        }

        if (node is not ObjectNode { Entries: [var entry] } || !WrapperKeys.CanWrap(entry.Key, shape, IsAtRoot))
        {
            return null;
        }

        var isWrapper = shape.Kind switch
        {
            ShapeKind.Object => WrapsObject(entry, shape),
            ShapeKind.List => WrapsList(entry, slot.Item.Shape),
            ShapeKind.Map => WrapsMap(entry, slot),
            _ => WrapperKeys.IsNeutral(entry.Key) || entry.Value is ScalarNode and not WordNode { IsNull: true },
        };
        return isWrapper ? entry.Value : null;
    }

    private static bool TakesList(Shape shape) =>
        shape.Kind is ShapeKind.List or ShapeKind.Any or ShapeKind.Converted || shape.Enum is { IsFlags: true };

    private static bool IsScalar(Shape shape) => shape.Kind is not (ShapeKind.Object or ShapeKind.Map) && !TakesList(shape);

    private static bool WrapsObject(Entry entry, Shape shape)
    {
        if (!shape.Knows(entry.Key))
        {
            var isDerivedName = shape.Derived.Exists(derived => NameStyles.AreAlike($"{derived.Name}", entry.Key));
            var isKept = shape.KeepsUnknown && !IsKnownObject(entry.Value, shape);
            var hasMembers = shape.Members.Count + shape.Derived.Count > 0;
            return !isDerivedName && !isKept && hasMembers && entry.Value is ObjectNode or ListNode;
        }

        // {"note": {"note": "…"}}, where the member itself could not take an object.
        return shape.Names.FindInAnyStyle(entry.Key) is { } member && IsScalar(member.Slot.Shape) && IsKnownObject(entry.Value, shape);
    }

    private static bool IsKnownObject(Node node, Shape shape) => node is ObjectNode inner && inner.Entries.Exists(e => shape.Knows(e.Key));

    private bool WrapsMap(Entry entry, Slot map)
    {
        var item = map.Item.Shape;
        if (entry.Value is not ObjectNode inner || item.Kind is ShapeKind.Map or ShapeKind.Any or ShapeKind.Converted)
        {
            return false;
        }

        if (IsKnownObject(inner, item) || (item.Kind == ShapeKind.Object && (inner.Entries.Count == 0 || item.KeepsUnknown)))
        {
            return false;
        }

        if (inner.Entries is [var only] && WrapperKeys.CanWrap(only.Key, item, isRoot: false))
        {
            throw Misfit($"Either {Excerpts.Of(entry.Key)} or {Excerpts.Of(only.Key)} could be the key.");
        }

        return map.Shape.Keys?.Names.Has(entry.Key) != true;
    }

    private bool WrapsList(Entry entry, Shape item)
    {
        if (entry.Value is not ListNode)
        {
            return entry.Value is ObjectNode { Entries: [{ Value: ListNode }] }
                && WrapperKeys.IsNeutral(entry.Key)
                && !item.Knows(entry.Key);
        }

        var member = item.Names.FindInAnyStyle(entry.Key);
        if (item.Kind is ShapeKind.Map or ShapeKind.Any || (member is not null && TakesList(member.Slot.Shape)))
        {
            throw Misfit($"The object with {Excerpts.Of(entry.Key)} could be one item, or a wrapper around the list.");
        }

        return true;
    }
}
