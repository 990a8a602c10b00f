using PromptGen.Build;
using PromptGen.Compiler;
using PromptGen.Compiler.Files;

namespace PromptGen.Cli.Projects;

/// <summary>Holds a project to its lock file when a build would. PromptGen.targets has the same conditions.</summary>
internal sealed class ProjectLock(ProjectSpec spec, Evaluation evaluation)
{
    private const string Locked = "PromptGenLocked";
    private const string InCi = "ContinuousIntegrationBuild";

    private readonly string _path = Paths.Child(spec.Folder, "prompts.lock.json");

    public static string[] Properties { get; } = [Locked, InCi];

    public string Path => _path;

    /// <summary>A build holds the prompts to the file, and does not only read it.</summary>
    public bool IsLocked => evaluation.Property(Locked) is null ? File.Exists(_path) && evaluation.IsTrue(InCi) : evaluation.IsTrue(Locked);

    /// <summary>What concerns the workspace's prompts. That an entry has lost its prompt concerns only all of them together.</summary>
    public IEnumerable<Diagnostic> Check(Workspace workspace)
    {
        var checkedFiles = workspace.Units.Select(unit => unit.Lead.Path).ToHashSet();
        var covered = spec.Items.Count(item => Paths.IsUnder(item.Path, workspace.Path));
        var isWhole = covered == spec.Items.Count;
        if (covered == 0 && !isWhole)
        {
            return [];
        }

        var all = CheckAll(() => SoundPrompts(workspace));
        return all.Where(found => isWhole || found.Rule == Rules.InvalidLock || checkedFiles.Contains(found.Location.Path));
    }

    /// <param name="soundPrompts">Gives the compiled project, or null where it has errors.</param>
    public DiagnosticBag CheckAll(Func<LockedPrompts?> soundPrompts)
    {
        var diagnostics = new DiagnosticBag();
        var exists = File.Exists(_path);
        var isUnset = evaluation.Property(Locked) is null;
        var isLocked = IsLocked;
        var isRead = isLocked || (isUnset && exists);
        if (isRead && (exists || spec.Items.Count > 0))
        {
            LockGate.Check(_path, exists ? File.ReadAllBytes(_path) : null, isLocked ? soundPrompts() : null, diagnostics);
        }

        return diagnostics;
    }

    // A broken prompt has no hash to compare, and a build stops before the lock.
    private LockedPrompts? SoundPrompts(Workspace workspace)
    {
        // The lock is of the build's reading, which options such as --syntax do not change.
        var disk = new Disk(spec);
        var isAsBuilt = workspace.Project.Spec == spec;
        var project = isAsBuilt ? workspace.Project : new(spec, disk);
        var (results, diagnostics) = isAsBuilt ? workspace.CompileAll() : PromptCompiler.CompileAll(project, disk.Read);
        return diagnostics.Any(diagnostic => diagnostic.Rule.IsError) ? null : new(project, disk.Read, results);
    }
}
