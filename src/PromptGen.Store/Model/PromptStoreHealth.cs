namespace PromptGen;

/// <summary>How the store is doing in this process. Reading it does not touch the database.</summary>
public sealed class PromptStoreHealth
{
    internal PromptStoreHealth() { }

    /// <summary>Why the latest poll or write of executions failed; null while both work.</summary>
    public string? Problem { get; internal init; }

    /// <summary>When a poll last succeeded. Until one has, the compiled prompts are used.</summary>
    public DateTimeOffset? RefreshedAt { get; internal init; }

    /// <summary>The prompts with a live text that does not fit.</summary>
    public IReadOnlyList<string> Unfit { get; internal init; } = [];

    /// <summary>The prompts that have changed since their live revision was saved.</summary>
    public IReadOnlyList<string> Behind { get; internal init; } = [];

    /// <summary>The executions that wait to be written.</summary>
    public int Queued { get; internal init; }

    /// <summary>The executions that will never be, since the store was opened.</summary>
    public long Dropped { get; internal init; }
}
