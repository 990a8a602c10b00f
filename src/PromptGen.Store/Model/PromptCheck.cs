namespace PromptGen;

/// <summary>What a text would give if it were saved.</summary>
public sealed class PromptCheck
{
    internal PromptCheck(IReadOnlyList<PromptDiagnostic> diagnostics, PromptPreview? preview)
    {
        Diagnostics = diagnostics;
        IsValid = preview is not null;
        Preview = preview?.Messages ?? [];
        Example = preview?.Example;
        PreviewFailure = preview?.Failure;
    }

    /// <summary>It has no error, so it can be saved.</summary>
    public bool IsValid { get; }

    /// <summary>The errors in reading order, and then the warnings.</summary>
    public IReadOnlyList<PromptDiagnostic> Diagnostics { get; }

    /// <summary>The messages of a valid text, with the values of an example and stand-ins for what that lacks.</summary>
    public IReadOnlyList<PromptMessage> Preview { get; }

    /// <summary>The example that gave the values, or null where they are all stand-ins.</summary>
    internal string? Example { get; }

    /// <summary>Why a valid text cannot be rendered with these values, if it cannot.</summary>
    public string? PreviewFailure { get; }
}
