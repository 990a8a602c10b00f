namespace PromptGen.Compiler.Model;

/// <summary>What a part of the user's type may be, where the data given for it does not tell and the text depends on it.</summary>
internal enum DoubtKind
{
    /// <summary>An enum, which equals any spelling of its name, and not a string.</summary>
    Enum,

    /// <summary>A double, which drops the zero of <c>9.50</c>, and not a decimal or a string.</summary>
    Double,

    /// <summary>A dictionary, which tests false when it is empty, and not an object.</summary>
    Dictionary,
}

/// <summary>The question whether a part of the user's type is of a kind. Two are equal where they ask it of one path.</summary>
/// <param name="Kind">What it may be.</param>
/// <param name="Path">Such as <c>Order.Lines[].Status</c>.</param>
/// <param name="Subject">One of the values with that path.</param>
internal sealed record Doubt(DoubtKind Kind, string Path, Value Subject)
{
    public bool Equals(Doubt? other) => Kind == other?.Kind && Path == other.Path;

    public override int GetHashCode() => Path.GetHashCode();

    public string Describe(bool holds) =>
        $"{Path} is {(holds ? "" : "not ")}"
        + Kind switch
        {
            DoubtKind.Enum => "an enum",
            DoubtKind.Double => "a double",
            _ => "a dictionary",
        };
}

/// <summary>An answer to a doubt that an example needs in order to pass, and what to report if the C# compiler finds otherwise.</summary>
internal sealed record Assumption(Doubt Doubt, bool Holds, Diagnostic Otherwise);
