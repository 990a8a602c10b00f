namespace PromptGen;

/// <summary>A file of a prompt, with <c>\n</c> line ends.</summary>
/// <param name="Path">From the project's folder, with forward slashes.</param>
/// <param name="Text">What it holds.</param>
internal sealed record ContractFile(string Path, string Text);
