namespace PromptGen.Agents;

/// <summary>A failure in the user's words, on its way to the script that knows its line and its variables.</summary>
internal sealed class AgentFault(string message, Exception? cause = null) : Exception(message, cause);
