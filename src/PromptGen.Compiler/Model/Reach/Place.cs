namespace PromptGen.Compiler.Model;

internal enum PlaceKind
{
    Parameter,
    Member,

    /// <summary>Any item of a collection.</summary>
    Item,

    /// <summary>The key in a loop over entries.</summary>
    Key,

    /// <summary>The value in a loop over entries.</summary>
    Entry,

    /// <summary>What the user's function gives for one list of argument types.</summary>
    Result,
}

/// <summary>A part of the caller's data.</summary>
/// <param name="kind">How it is reached from its owner.</param>
/// <param name="owner">Null for a parameter and a result.</param>
/// <param name="identifier">Its name in C#; for a result, the call's signature.</param>
/// <param name="type">Its type, as far as the prompt shows that.</param>
/// <param name="span">Where the prompt first reads it.</param>
internal sealed class Place(PlaceKind kind, Place? owner, string identifier, PromptType type, Span span)
{
    public PlaceKind Kind => kind;

    public Place? Owner => owner;

    public string Identifier => identifier;

    public PromptType Type => type;

    public Span Span => span;

    /// <summary>As the prompt spells it.</summary>
    public string Name { get; init; } = "";

    /// <summary>For a result, the first call with its signature.</summary>
    public Call? Call { get; init; }

    /// <summary>The prompt prints it, or splices it, whole.</summary>
    public bool IsPrinted { get; set; }

    /// <summary>Of items: the prompt goes through them. Otherwise it only searches their owner, which may then be text.</summary>
    public bool IsListed { get; set; }

    public Dictionary<(PlaceKind Kind, string Identifier), Place> Parts { get; } = [];

    /// <summary>Such as <c>Order.Lines[].Title</c>.</summary>
    public string Path
    {
        get
        {
            var steps = new Stack<string>();
            for (var place = this; place is not null; place = place.Owner)
            {
                steps.Push(place.Step);
            }

            return string.Concat(steps);
        }
    }

    private string Step =>
        kind switch
        {
            PlaceKind.Member => "." + identifier,
            PlaceKind.Item => "[]",
            PlaceKind.Key => "[key]",
            PlaceKind.Entry => "[value]",
            _ => identifier,
        };
}
