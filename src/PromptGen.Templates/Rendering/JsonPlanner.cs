using Conversion = System.Func<object?, PromptGen.Templates.Rendering, object?>;

namespace PromptGen.Templates;

/// <summary>Turns a value into the data that <see cref="JsonText"/> writes. It goes by the type, and so reads no further member.</summary>
internal sealed class JsonPlanner(Readers readers)
{
    public Conversion Plan(PromptType type)
    {
        var convert = PlanPresent(type);
        return (value, rendering) =>
        {
            rendering.CountPass();
            return value is null ? null : convert(value, rendering);
        };
    }

    private Func<object, Rendering, object?> PlanPresent(PromptType type) =>
        type.Kind switch
        {
            TypeKind.String or TypeKind.Enum => static (value, rendering) => rendering.Made((string)value),
            TypeKind.Date or TypeKind.DateTime => static (value, _) => Scalars.Print(value),
            TypeKind.List or TypeKind.Map => PlanCollection(type),
            TypeKind.Object or TypeKind.Message or TypeKind.Document => PlanObject(type),
            _ => static (value, _) => value,
        };

    private Func<object, Rendering, object?> PlanCollection(PromptType type)
    {
        var element = Plan(type.Element);
        var nodes = readers.NodesOf(type);
        if (type.Kind == TypeKind.List)
        {
            return (list, rendering) => Collections.AsList(list, nodes, rendering).Select(item => element(item, rendering)).ToList();
        }

        var split = Collections.Splitter(nodes);
        return (map, rendering) =>
        {
            var entries = Collections.AsList(map, nodes, rendering).Select(split);
            return new Fields(
                entries.Select(entry => KeyValuePair.Create(rendering.Made($"{entry.Key}") ?? "", element(entry.Value, rendering)))
            );
        };
    }

    private Func<object, Rendering, object?> PlanObject(PromptType type)
    {
        var members = ValueReader
            .MembersOf(type)
            .Select(member => (member.Name, Read: readers.For(type, member), Convert: Plan(member.Type)));
        var planned = members.ToArray();
        return (owner, rendering) =>
            new Fields(planned.Select(member => KeyValuePair.Create(member.Name, member.Convert(member.Read(owner), rendering))));
    }
}
