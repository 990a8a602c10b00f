using Microsoft.Build.Framework;
using PromptGen.Compiler.Files;

namespace PromptGen.Build;

/// <summary>A task that is given what the project file says about its prompts.</summary>
public abstract class ProjectTask : PromptTask
{
    /// <summary>The <c>PromptFile</c> items.</summary>
    public ITaskItem[] Prompts { get; set; } = [];

    /// <summary>The <c>PromptIncludeDir</c> items.</summary>
    public ITaskItem[] IncludeFolders { get; set; } = [];

    /// <summary>The folder of the project file.</summary>
    [Required]
    public string ProjectFolder { get; set; } = "";

    /// <summary>The project's root namespace.</summary>
    public string? RootNamespace { get; set; }

    /// <summary>The value of <c>PromptGenAccessibility</c>.</summary>
    public string? Accessibility { get; set; }

    /// <summary>The value of <c>PromptGenFunctions</c>.</summary>
    public string? Functions { get; set; }

    /// <summary>Whether the project references <c>PromptGen.Agents</c>.</summary>
    public bool HasAgents { get; set; }

    /// <summary>The value of <c>NuGetPackageRoot</c>.</summary>
    public string? PackageRoot { get; set; }

    private protected static string FullPath(ITaskItem item) => Paths.Normalize(item.GetMetadata("FullPath"));

    private protected ProjectSpec ReadSpec() =>
        new(
            Paths.Normalize(ProjectFolder),
            RootNamespace ?? "",
            PromptItem.Merge(Prompts.Select(item => PromptItem.From(item.GetMetadata)))
        )
        {
            IncludeFolders = IncludeFolders.Select(FullPath).Distinct().ToValueList(),
            Accessibility = Accessibility is { Length: > 0 } ? Accessibility : null,
            Functions = Functions is { Length: > 0 } ? Functions : null,
            HasAgents = HasAgents,
            PackageRoot = PackageRoot is { Length: > 0 } ? Paths.Normalize(PackageRoot) : null,
        };
}
