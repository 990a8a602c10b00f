namespace PromptGen.Cli.Projects;

/// <summary>What the command line says about how to read prompts.</summary>
internal sealed record ReadOptions(IReadOnlyList<string> IncludeFolders, string? Syntax = null)
{
    public static ReadOptions None { get; } = new([]);

    /// <summary>MSBuild properties to evaluate a project with, each as <c>NAME=VALUE</c>.</summary>
    public IReadOnlyList<string> Properties { get; init; } = [];

    /// <summary>The project is then evaluated anew, since a <c>.globalconfig</c> beside any of its C# files counts.</summary>
    public bool JudgesWarnings { get; init; }

    public bool AllowsShell { get; init; }

    public string? Functions { get; init; }
}
