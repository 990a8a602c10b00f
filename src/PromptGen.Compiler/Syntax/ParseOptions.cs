namespace PromptGen.Compiler.Syntax;

/// <summary>What the prompt's item says about reading its files.</summary>
internal sealed record ParseOptions(string? KeywordPattern = null, string? Directives = null, bool AllowsShell = false)
{
    /// <summary>The prompt has a class of the user's functions to call.</summary>
    public bool HasFunctions { get; init; }

    public static string[] NamesIn(string? list) =>
        (list ?? "").Split([',', ';', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
