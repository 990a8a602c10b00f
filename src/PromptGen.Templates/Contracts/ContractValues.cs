namespace PromptGen.Templates;

/// <summary>Lists what a prompt reads, for someone who edits it.</summary>
internal static class ContractValues
{
    public static IReadOnlyList<ContractValue> Of(Offer offer)
    {
        var places = offer.Reach.All.Where(place => place.Kind == PlaceKind.Parameter).ToDictionary(place => place.Identifier);
        return [.. offer.Prompt.Parameters.Select(parameter => OfProperty(parameter, places[parameter.Identifier], offer))];
    }

    private static ContractValue OfProperty(Property property, Place? place, Offer offer)
    {
        var members =
            property.Type.Innermost.Kind == TypeKind.User && place is not null
                ? MembersOf(place, offer, depth: 0)
                : [.. ValueReader.MembersOf(property.Type.Innermost).Select(member => OfProperty(member, null, offer))];
        return new(property.Name, property.Type.ToString(), property.IsRequired, property.Description, members);
    }

    private static List<ContractValue> MembersOf(Place place, Offer offer, int depth)
    {
        IEnumerable<ContractValue> Of(Place part) =>
            part.Kind == PlaceKind.Member
                ? [new(part.Name, TypeOf(offer.NodeOf(part)), IsRequired: false, null, MembersOf(part, offer, depth + 1))]
                : MembersOf(part, offer, depth + 1);

        return depth > Limits.Nesting ? [] : [.. place.Parts.Values.SelectMany(Of).DistinctBy(member => member.Name)];
    }

    private static string TypeOf(EditableNode? node) =>
        (node is null ? Sort.Unknown : Sorts.Of(node)) switch
        {
            Sort.Text => "string",
            Sort.Truth => "bool",
            Sort.Whole => node?.Type == typeof(long) ? "long" : "int",
            Sort.Fraction => node?.Type == typeof(decimal) ? "decimal" : "double",
            Sort.Date => "date",
            Sort.Moment => "datetime",
            Sort.Sequence => node?.HasPairs == true ? "map" : TypeOf(node?.Items) + "[]",
            _ => node?.Type?.Name ?? "",
        };
}
