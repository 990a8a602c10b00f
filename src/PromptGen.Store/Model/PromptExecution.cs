namespace PromptGen;

/// <summary>One call to a model with a prompt.</summary>
public sealed class PromptExecution
{
    /// <summary>The store gives it when the execution is recorded.</summary>
    public Guid Id { get; internal init; }

    /// <summary>The prompt's name.</summary>
    public required string Name { get; init; }

    /// <summary>The text that was sent. <see cref="PromptStore.VariantOf"/> tells it for a resolved prompt.</summary>
    public PromptVariant Variant { get; init; }

    /// <summary>The <see cref="PromptInfo.Hash"/> of that text.</summary>
    public string? Hash { get; init; }

    /// <summary>When the call began; by default, when this object was made. It is kept to the millisecond.</summary>
    public DateTimeOffset StartedAt { get; init; } = DateTimeOffset.UtcNow;

    /// <summary>How long it took. It is kept to the microsecond.</summary>
    public TimeSpan Duration { get; init; }

    /// <summary>Who served it.</summary>
    public string? Provider { get; init; }

    /// <summary>The model that answered, or else the one that was asked.</summary>
    public string? Model { get; init; }

    /// <summary>The tokens that were sent, with those that the provider had cached.</summary>
    public long? InputTokens { get; init; }

    /// <summary>The part of <see cref="InputTokens"/> that the provider had cached.</summary>
    public long? CachedInputTokens { get; init; }

    /// <summary>The tokens of the answer.</summary>
    public long? OutputTokens { get; init; }

    /// <summary>Kept to nine places. Where it is not given, it follows from <see cref="PromptStoreOptions.Prices"/>.</summary>
    public decimal? Cost { get; init; }

    /// <summary>Null for a call that succeeded. The middleware gives the exception's type, since a message can quote the prompt.</summary>
    public string? Error { get; init; }

    /// <summary>What was sent. The middleware gives it only with <see cref="PromptStoreOptions.KeepText"/>.</summary>
    public string? Input { get; init; }

    /// <summary>What was answered. The middleware gives it only with <see cref="PromptStoreOptions.KeepText"/>.</summary>
    public string? Output { get; init; }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<PromptFeedback> Feedback { get; internal set; } = [];
}

/// <summary>What someone thought of an execution.</summary>
public sealed class PromptFeedback
{
    internal PromptFeedback() { }

    /// <summary>On a scale of your choice.</summary>
    public double? Rating { get; internal init; }

    /// <summary>Their words.</summary>
    public string? Comment { get; internal init; }

    /// <summary>Who gave it.</summary>
    public string? Author { get; internal init; }

    /// <summary>When, in UTC.</summary>
    public DateTimeOffset At { get; internal init; }
}
