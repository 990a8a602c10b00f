namespace PromptGen;

/// <summary>What a change did. The numbers are stored.</summary>
public enum PromptChangeKind
{
    /// <summary>A revision was saved.</summary>
    Saved = 0,

    /// <summary>One text was made live.</summary>
    Activated = 1,

    /// <summary>Two texts were given weights.</summary>
    Split = 2,

    /// <summary>The compiled text was made live again.</summary>
    Reset = 3,

    /// <summary>A revision was deleted.</summary>
    Deleted = 4,
}

/// <summary>An entry of the log.</summary>
public sealed class PromptChange
{
    internal PromptChange(string name, PromptChangeKind kind)
    {
        Name = name;
        Kind = kind;
    }

    /// <summary>The prompt's name.</summary>
    public string Name { get; }

    /// <summary>What was done.</summary>
    public PromptChangeKind Kind { get; }

    /// <summary>When, in UTC.</summary>
    public DateTimeOffset At { get; internal init; }

    /// <summary>By whom.</summary>
    public string? Author { get; internal init; }

    /// <summary>The revision that was saved or deleted.</summary>
    public int? Revision { get; internal init; }

    /// <summary>What an activation or a split made live.</summary>
    public IReadOnlyList<PromptShare> Live { get; internal init; } = [];
}
