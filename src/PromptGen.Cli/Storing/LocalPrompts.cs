using PromptGen.Cli.Commands;
using PromptGen.Cli.Projects;
using PromptGen.Compiler;

namespace PromptGen.Cli.Storing;

/// <summary>The prompts in the files around a path.</summary>
internal sealed class LocalPrompts(Workspace workspace)
{
    public Workspace Workspace => workspace;

    /// <summary>Each version of each prompt that has no error.</summary>
    public IReadOnlyList<PromptContract> Contracts => field ??= PromptContract.Of(workspace.CompileAll().Results);

    /// <summary>Those of the project here. A folder with no project and no prompt root has none, and is not searched.</summary>
    public static LocalPrompts? Here(ReadOptions options) =>
        Directory.Exists(Workspace.DefaultRoot(ReadOptions.None)) ? new(Workspace.OpenAll(options)) : null;

    /// <summary>The contracts of one name, unless a program has noted its own.</summary>
    public static IEnumerable<PromptContract> StandIns(OpenStore open, string name, ReadOptions options) =>
        open.Deployed.Find(name) is null ? Here(options)?.Contracts.Where(contract => contract.Info.Name == name) ?? [] : [];

    public string PathOf(ContractFile file) => Paths.Combine(workspace.Project.Spec.Folder, file.Path);

    /// <summary>
    /// The version that the path names, or else the active version of each prompt under it. An error in one ends the run.
    /// </summary>
    public List<PromptContract> Named()
    {
        if (workspace.NamedUnit is { IsAlias: false } unit)
        {
            var result = workspace.Compile(unit);
            PromptCommand.Demand(workspace, result);
            return [.. Contracts.Where(contract => IsOf(contract, result))];
        }

        var (results, diagnostics) = CheckCommand.CompileWithoutScripts(workspace);
        PromptCommand.Demand(diagnostics, workspace.Read, "The prompts have errors. Nothing was changed.");
        return [.. Contracts.Where(contract => contract.IsActive && results.Exists(result => IsOf(contract, result)))];
    }

    private bool IsOf(PromptContract contract, CompileResult result) =>
        contract.Files.Any(file => PathOf(file) == result.Sources.Unit.Lead.Path);
}
