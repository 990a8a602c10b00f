namespace PromptGen;

/// <summary>How one text of a prompt did in a period.</summary>
public sealed class PromptResult
{
    internal PromptResult() { }

    /// <summary>The text.</summary>
    public PromptVariant Variant { get; internal init; }

    /// <summary>The start of the period, or of the step in a series.</summary>
    public DateTimeOffset Start { get; internal init; }

    /// <summary>The executions, with those that failed.</summary>
    public long Calls { get; internal init; }

    /// <summary>Those that failed.</summary>
    public long Errors { get; internal init; }

    /// <summary>The time within which half of the calls ended, to within 5%.</summary>
    public TimeSpan Median { get; internal init; }

    /// <summary>The time within which 95 in 100 calls ended, to within 5%.</summary>
    public TimeSpan Percentile95 { get; internal init; }

    /// <summary>The calls whose tokens are known.</summary>
    public long CallsWithTokens { get; internal init; }

    /// <summary>Their sum.</summary>
    public long InputTokens { get; internal init; }

    /// <summary>Their sum.</summary>
    public long OutputTokens { get; internal init; }

    /// <summary>The calls whose cost is known.</summary>
    public long CallsWithCost { get; internal init; }

    /// <summary>Its sum.</summary>
    public decimal Cost { get; internal init; }

    /// <summary>The number of ratings.</summary>
    public long Ratings { get; internal init; }

    /// <summary>Their mean, or null where there are none.</summary>
    public double? Rating { get; internal init; }

    /// <summary>The same for each step that has calls, oldest first. It is empty where no step was asked for, and in a step.</summary>
    public IReadOnlyList<PromptResult> Series { get; internal init; } = [];
}
