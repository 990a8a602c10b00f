namespace PromptGen.Templates;

/// <summary>Finds, for each place that a text reads, the compiled prompt's node. A place that has none is out of its reach.</summary>
internal sealed class Fitting : PlaceNodes
{
    private readonly Dictionary<Place, Place> _signatures = [];

    public Fitting(Reach reach, Offer offer, CancellationToken cancellation = default)
        : base(reach)
    {
        Offer = offer;
        var results = offer.Reach.All.Where(place => place.Call is not null).ToLookup(place => place.Call?.Function.Name);
        foreach (var place in reach.All)
        {
            cancellation.ThrowIfCancellationRequested();
            var node = place.Call is { } call ? Match(place, call, results[call.Function.Name]) : FindPart(place);
            Add(place, node);
        }
    }

    public Offer Offer { get; }

    /// <summary>The compiled prompt's call that stands for one of this text's, if it has one.</summary>
    public Place? SignatureOf(Call call) => _signatures.GetValueOrDefault(Reach.Of(call)[0]);

    private EditableNode? FindPart(Place place)
    {
        var owner = place.Owner is null ? Offer.Instance : NodeOf(place.Owner);
        return owner is null ? null : Offer.PartOf(owner, place);
    }

    private EditableNode? Match(Place place, Call call, IEnumerable<Place> candidates)
    {
        var likeliest = candidates
            .OrderBy(candidate => candidate.Identifier != place.Identifier)
            .ThenBy(candidate => !new Signature(this, candidate).HasSameNumbers(call));
        if (likeliest.FirstOrDefault(candidate => new Signature(this, candidate).Takes(call)) is not { } match)
        {
            return null;
        }

        _signatures[place] = match;
        return Offer.NodeOf(match);
    }
}
