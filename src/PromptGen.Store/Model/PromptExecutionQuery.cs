namespace PromptGen;

/// <summary>Which executions of a prompt to list.</summary>
public sealed class PromptExecutionQuery
{
    /// <summary>Only those of this text.</summary>
    public PromptVariant? Variant { get; init; }

    /// <summary>Only those that failed.</summary>
    public bool OnlyErrors { get; init; }

    /// <summary>Only those that have feedback.</summary>
    public bool OnlyWithFeedback { get; init; }

    /// <summary>Only those that began at or after this time.</summary>
    public DateTimeOffset? From { get; init; }

    /// <summary>Only those that began before this time.</summary>
    public DateTimeOffset? To { get; init; }

    /// <summary>Only those older than this one. Give the last <see cref="PromptExecution.Id"/> of a page to get the next.</summary>
    public Guid? Before { get; init; }

    /// <summary>The most to give.</summary>
    public int Take { get; init; } = 50;
}
