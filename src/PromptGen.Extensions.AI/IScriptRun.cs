namespace PromptGen;

/// <summary>
/// Marks a run of an agent script, whose name a prompt may have too. Each released PromptGen.Agents implements this, so it must stay.
/// </summary>
internal interface IScriptRun : IPrompt;
