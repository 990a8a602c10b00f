namespace PromptGen.Templates;

/// <summary>What a compiled prompt reads of its caller's data, and so all that another text may.</summary>
internal sealed class Offer : PlaceNodes
{
    /// <param name="prompt">The compiled prompt.</param>
    /// <param name="reach">Its places.</param>
    /// <param name="editable">Its class, which knows the user's types and can read them. The tool has none.</param>
    public Offer(CompiledPrompt prompt, Reach reach, EditablePrompt? editable)
        : base(reach)
    {
        Prompt = prompt;
        Instance = editable?.Instance ?? new(type: null);
        foreach (var place in reach.All)
        {
            var owner = place.Owner is null ? Instance : NodeOf(place.Owner);
            var node = (editable, owner) switch
            {
                (_, null) => null,
                (null, _) => Assume(place, owner),
                _ when place.Kind == PlaceKind.Result => editable.Functions.GetValueOrDefault(place.Identifier),
                _ => PartOf(owner, place),
            };
            Add(place, node);
        }
    }

    /// <summary>The key of a list's items.</summary>
    public static EditableNode Index { get; } = new(typeof(int));

    public CompiledPrompt Prompt { get; }

    public EditableNode Instance { get; }

    /// <summary>The part of a node that a place names, or null where the compiled prompt does not read it.</summary>
    public static EditableNode? PartOf(EditableNode owner, Place place) =>
        place.Kind switch
        {
            PlaceKind.Item => owner.Items,
            PlaceKind.Key or PlaceKind.Entry when owner.Items is null => null,
            PlaceKind.Key => owner.HasPairs ? owner.Items?.Members.GetValueOrDefault("Key") : Index,
            PlaceKind.Entry => owner.HasPairs ? owner.Items?.Members.GetValueOrDefault("Value") : owner.Items,
            _ => owner.Members.GetValueOrDefault(place.Identifier),
        };

    // With no types, what a loop with a key runs over may be a list or a dictionary, so its item stands for a pair's value too.
    private static EditableNode Assume(Place place, EditableNode owner)
    {
        if (place.Kind is PlaceKind.Item or PlaceKind.Key or PlaceKind.Entry)
        {
            owner.Items ??= new(type: null);
        }

        if (place.Kind is PlaceKind.Key or PlaceKind.Entry && owner.Items is { } items)
        {
            owner.HasPairs = true;
            items.Members.TryAdd("Key", new(type: null));
            items.Members.TryAdd("Value", items);
        }
        else if (place.Kind is PlaceKind.Parameter or PlaceKind.Member)
        {
            owner.Members.TryAdd(place.Identifier, new(type: null));
        }

        var node = (place.Kind == PlaceKind.Result ? null : PartOf(owner, place)) ?? new(type: null);
        node.Print ??= place.IsPrinted ? static value => value : null;
        return node;
    }
}
