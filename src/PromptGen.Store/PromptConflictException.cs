namespace PromptGen;

/// <summary>A text was not saved, because someone has saved a newer revision than the one that its editor knew of.</summary>
public sealed class PromptConflictException : Exception
{
    internal PromptConflictException(PromptRevision latest)
        : base($"{latest.Author ?? "Someone"} has saved revision {latest.Number} of '{latest.Name}'. Compare with it, and save again.") =>
        Latest = latest;

    /// <summary>The newest revision.</summary>
    public PromptRevision Latest { get; }
}
