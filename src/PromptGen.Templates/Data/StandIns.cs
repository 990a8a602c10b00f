using PromptGen.Compiler.Data;

namespace PromptGen.Templates;

/// <summary>Makes up values for the interpreter, so that a prompt with no example can be shown. A text is its own name in marks.</summary>
internal sealed class StandIns(Offer offer)
{
    private const int LongestPath = 500;
    private const int Number = 2;
    private const string Day = "2026-01-15";
    private const string Moment = "2026-01-15T09:30:00Z";

    private ILookup<EditableNode, Takes> Uses =>
        field ??= (
            from call in offer.Reach.Calls
            from index in Enumerable.Range(0, call.Arguments.Count)
            from node in offer.NodesOf(call.Arguments[index])
            select (Node: node, Takes: call.Function.TakesAt(index))
        ).ToLookup(use => use.Node, use => use.Takes);

    /// <summary>A value for each input. Those of an example stay, and it lacks at most the results of functions.</summary>
    public Fields For(CompiledPrompt prompt, Fields? example = null)
    {
        object? ValueOf(Property input)
        {
            if (example is not null && example[input.Name] != UserFunction.NotGiven)
            {
                return example[input.Name];
            }

            return input.Kind == SymbolKind.Function ? OfResult(input) : OfProperty(input, offer.Instance, input.Name, depth: 0);
        }

        return new(prompt.Inputs.Select(input => KeyValuePair.Create(input.Name, ValueOf(input))));
    }

    private static string TextFor(string path) => path.EndsWith("role", StringComparison.OrdinalIgnoreCase) ? "user" : $"‹{path}›";

    // One item in a list that lies in another, so that deep types do not multiply.
    private static List<object?> Items(int depth, Func<string, object?> item) => depth == 0 ? [item("[1]"), item("[2]")] : [item("[1]")];

    private object? OfResult(Property input)
    {
        var result = offer.Reach.All.Find(place => place.Call?.Function.StandIn?.Identifier == input.Identifier);
        return OfNode(result is null ? null : offer.NodeOf(result), input.Name, depth: 0);
    }

    private object? OfProperty(Property property, EditableNode? owner, string path, int depth) =>
        property is { DeclaredDefault: not null, Default: not (null or IReadOnlyList<object?> { Count: 0 }) }
            ? property.Default
            : OfType(property.Type, owner?.Members.GetValueOrDefault(property.Identifier), path, depth);

    private object? OfType(PromptType type, EditableNode? node, string path, int depth) =>
        type.Kind switch
        {
            TypeKind.User => OfNode(node, path, depth),
            TypeKind.Enum => type.Options[0],
            TypeKind.Bool => true,
            TypeKind.Date => ValueReader.Parse(Day, type),
            TypeKind.DateTime => ValueReader.Parse(Moment, type),
            TypeKind.Media => "image/png",
            TypeKind.List => Items(depth, index => OfType(type.Element, node?.Items, path + index, depth + 1)),
            TypeKind.Map => new Fields([new("‹key›", OfType(type.Element, null, path + "[key]", depth + 1))]),
            TypeKind.Object or TypeKind.Message or TypeKind.Document => new Fields(
                ValueReader
                    .MembersOf(type)
                    .Select(member => KeyValuePair.Create(member.Name, OfProperty(member, null, $"{path}.{member.Name}", depth)))
            ),
            _ => type.IsNumber ? ValueReader.Parse($"{Number}", type) : TextFor(path),
        };

    private object? OfNode(EditableNode? node, string path, int depth)
    {
        var sort = node is null || path.Length > LongestPath ? Sort.Text : SortOf(node);
        var members = node?.Members.Where(member => member.Value != node).ToList() ?? [];
        var text = sort switch
        {
            Sort.Whole or Sort.Fraction => $"{Number}",
            Sort.Truth => "true",
            Sort.Date => Day,
            Sort.Moment => Moment,
            _ when node?.Type == typeof(PromptMedia) => "image/png",
            _ => TextFor(path),
        };
        if (node is null || sort.IsScalar())
        {
            return DataScalar.Plain(default, text);
        }

        if (node is { HasPairs: true, Type: not null, Items.Members: var pair })
        {
            return new Fields([new("‹key›", OfNode(pair.GetValueOrDefault("Value"), path + "[key]", depth + 1))]);
        }

        if (node.Items is not null || sort == Sort.Sequence)
        {
            return Items(depth, index => OfNode(node.Items, path + index, depth + 1));
        }

        if (node.Type == typeof(PromptMessage) || node.Type == typeof(PromptDocument))
        {
            return OfType(new(node.Type == typeof(PromptMessage) ? TypeKind.Message : TypeKind.Document), null, path, depth);
        }

        // The interpreter cannot both print a value and read its members.
        return members.Count == 0 || node.Print is not null
            ? DataScalar.String(default, text)
            : new Fields(members.Select(member => KeyValuePair.Create(member.Key, OfNode(member.Value, $"{path}.{member.Key}", depth))));
    }

    // Where no class shows the type, a use may.
    private Sort SortOf(EditableNode node)
    {
        bool IsUsedAs(params Takes[] uses) => Uses[node].Any(uses.Contains);

        return Sorts.Of(node) switch
        {
            Sort.Unknown when IsUsedAs(Takes.Number, Takes.Whole, Takes.Bound) => Sort.Whole,
            Sort.Unknown when IsUsedAs(Takes.Moment) => Sort.Moment,
            var sort => sort,
        };
    }
}
