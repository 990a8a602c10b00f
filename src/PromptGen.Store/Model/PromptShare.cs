namespace PromptGen;

/// <summary>A live text, or one side of a split.</summary>
public sealed class PromptShare
{
    internal PromptShare(PromptVariant variant, int weight)
    {
        Variant = variant;
        Weight = weight;
    }

    /// <summary>The text.</summary>
    public PromptVariant Variant { get; }

    /// <summary>Its part of the calls, out of the sum of the weights.</summary>
    public int Weight { get; }

    /// <summary>Why it does not fit the compiled prompt, which takes its calls; null where it fits. Not set in the log.</summary>
    public string? Misfit { get; internal init; }

    /// <summary>The compiled prompt has changed since this revision was saved. Not set in the log.</summary>
    public bool IsBehind { get; internal init; }

    /// <summary>How often it has failed to render in this process, and given way. Not set in the log.</summary>
    public long RenderFailures { get; internal init; }
}
