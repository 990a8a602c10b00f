namespace PromptGen;

/// <summary>One message of a chat.</summary>
/// <param name="Role">In lower case, such as <c>system</c> or <c>user</c>.</param>
/// <param name="Content">The text.</param>
public sealed record PromptMessage(string Role, string Content);
