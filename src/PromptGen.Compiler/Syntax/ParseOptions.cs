namespace PromptGen.Compiler.Syntax;

/// <summary>What the prompt's item says about reading its files.</summary>
internal sealed record ParseOptions(string? KeywordPattern = null, string? Directives = null, bool AllowsShell = false);
