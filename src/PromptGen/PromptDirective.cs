namespace PromptGen;

/// <summary>A <c>//name arguments</c> line of a keyword prompt. Nothing runs it.</summary>
/// <param name="Name">The word after the slashes.</param>
/// <param name="Arguments">The rest of the line, with its values filled in.</param>
public sealed record PromptDirective(string Name, string Arguments);
