namespace PromptGen.Compiler.Model;

/// <summary>The values cannot be rendered. The message is a clause that says why.</summary>
internal sealed class RenderException(string message) : Exception(message);
