namespace PromptGen.Answers;

/// <summary>Why a response gave no value, in words for the caller and for the model that is asked again.</summary>
internal sealed record Fault(string Reason, string Path = "$")
{
    public PromptOutputFailure Kind { get; init; }

    /// <summary>What the model said, where it was stopped or refused.</summary>
    public string Words { get; init; } = "";

    public Exception? Cause { get; init; }

    /// <summary>Whether the same request, with this fault explained, could end better.</summary>
    public bool CanRetry { get; init; } = true;

    public override string ToString() => Kind == PromptOutputFailure.Misfit ? $"At {Path}: {Reason}" : Reason;
}
