using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Interpreting;

/// <summary>Makes an example of values that were written for another tool, which never held them to the prompt.</summary>
internal static class Samples
{
    public static void AddIfItFits(CompiledPrompt prompt, DataScalar name, DataMap values, CancellationToken cancellation)
    {
        var examples = prompt.Settings.Examples;
        var example = new Example(name, KeepUsed(values, prompt.Inputs, prompt.Allowance), [], []);
        if (examples.All(other => other.Name.Text != name.Text) && Examples.Render(prompt, example, cancellation) is not null)
        {
            prompt.Settings = prompt.Settings with { Examples = [.. examples, example] };
        }
    }

    private static DataMap KeepUsed(DataMap values, IReadOnlyList<Property> properties, Allowance? allowance)
    {
        allowance?.SpendOnEntries(properties.Count);
        var used = properties.Select(property =>
            ValueReader.EntryFor(property, values) is { } entry
                ? entry with
                {
                    Value = KeepUsed(entry.Value, property.Type, allowance),
                }
                : null
        );
        return DataMap.Empty(values.Span).With(used.OfType<DataEntry>());
    }

    private static DataNode KeepUsed(DataNode value, PromptType type, Allowance? allowance) =>
        (value, type.Kind) switch
        {
            (DataList list, TypeKind.List) => list with { Items = [.. list.Items.Select(item => KeepUsed(item, type.Element, allowance))] },
            (DataMap map, TypeKind.Object or TypeKind.Message) => KeepUsed(map, ValueReader.MembersOf(type), allowance),
            _ => value,
        };
}
