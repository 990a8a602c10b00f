namespace PromptGen;

/// <summary>A prompt rendered with no caller.</summary>
/// <param name="Messages">None where rendering failed.</param>
/// <param name="Example">The example that gave the values, or null where they are all stand-ins.</param>
/// <param name="Failure">Why it cannot be rendered with these values, if it cannot.</param>
internal sealed record PromptPreview(IReadOnlyList<PromptMessage> Messages, string? Example, string? Failure);
