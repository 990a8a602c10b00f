namespace PromptGen;

/// <summary>Where a prompt of the store comes from.</summary>
public enum PromptOrigin
{
    /// <summary>It is in this program's catalog.</summary>
    Compiled,

    /// <summary>It exists only in the database.</summary>
    Database,

    /// <summary>It has revisions of a compiled prompt that this program lacks: a removed one, or another program's.</summary>
    Absent,
}

/// <summary>A prompt, and what is live for it.</summary>
public sealed class PromptStatus
{
    internal PromptStatus(string name) => Name = name;

    /// <summary>The prompt's name.</summary>
    public string Name { get; }

    /// <summary>Where it comes from.</summary>
    public PromptOrigin Origin { get; internal init; }

    /// <summary>The compiled prompt's <c>description:</c>, or else the live revision's.</summary>
    internal string? Description { get; init; }

    /// <summary>The version of the compiled text, if it has one.</summary>
    public string? Version { get; internal init; }

    /// <summary>Its other compiled versions.</summary>
    public IReadOnlyList<string> OtherVersions { get; internal init; } = [];

    /// <summary>One text, or the two of a split. It is empty where nothing is live and there is no compiled text.</summary>
    public IReadOnlyList<PromptShare> Live { get; internal init; } = [];

    /// <summary>The number of the newest revision, or 0 where there is none.</summary>
    public int LatestRevision { get; internal init; }

    /// <summary>When that was saved.</summary>
    internal DateTimeOffset? LatestSavedAt { get; init; }

    /// <summary>Two texts share the calls.</summary>
    internal bool IsSplit => Live.Count > 1;

    /// <summary>A live text does not fit the compiled prompt, which takes its calls.</summary>
    public bool IsUnfit => Live.Any(share => share.Misfit is not null);

    /// <summary>The compiled prompt has changed since a live revision was saved.</summary>
    public bool IsBehind => Live.Any(share => share.IsBehind);
}
