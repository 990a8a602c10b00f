namespace PromptGen.Templates;

/// <summary>The places that a text reads, each with the node of the compiled class that can read it.</summary>
internal abstract class PlaceNodes(Reach reach)
{
    private readonly Dictionary<Place, EditableNode> _nodes = [];

    public Reach Reach => reach;

    /// <summary>Null for a place that is out of the compiled prompt's reach.</summary>
    public EditableNode? NodeOf(Place place) => _nodes.GetValueOrDefault(place);

    public EditableNode[] NodesOf(Value value) => [.. reach.Of(value).Select(NodeOf).OfType<EditableNode>()];

    protected void Add(Place place, EditableNode? node)
    {
        if (node is not null)
        {
            _nodes[place] = node;
        }
    }
}
