using Microsoft.Build.Framework;
using PromptGen.Compiler;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;

namespace PromptGen.Build;

/// <summary>Holds the prompts to their token budgets and to the lock file. It does nothing while what passed is unchanged.</summary>
public sealed class CheckPromptGates : PromptTask
{
    /// <inheritdoc cref="FindPromptFiles.StateFolder"/>
    [Required]
    public string StateFolder { get; set; } = "";

    /// <summary>The path of <c>prompts.lock.json</c>.</summary>
    [Required]
    public string LockPath { get; set; } = "";

    /// <summary>The value of <c>PromptGenLocked</c>. Where it is not set, a lock file need only be readable.</summary>
    public string? Locked { get; set; }

    private protected override void Run(CancellationToken cancellation)
    {
        var state = new BuildState(StateFolder);
        var isLocked = "true".EqualsIgnoringCase(Locked);
        var readsLock = isLocked || string.IsNullOrEmpty(Locked);
        var saved = readsLock && File.Exists(LockPath) ? File.ReadAllBytes(LockPath) : null;
        using var hasher = new Hasher();
        hasher.Add($"{state.Read(BuildState.ContentStamp)} {isLocked} {saved is null}");
        hasher.Add(saved ?? []);
        var stamp = hasher.Finish();
        if (state.Read(BuildState.GatesStamp) == stamp || state.Read(Manifest.FileName) is not { } manifest)
        {
            return;
        }

        var spec = Manifest.Parse(manifest).Project;
        var diagnostics = new DiagnosticBag();
        var disk = new Disk(spec);
        var project = new Project(spec, disk);
        var (results, _) = PromptCompiler.CompileAll(project, disk.Read, cancellation);
        var prompts = results.Select(result => result.Prompt).OfType<CompiledPrompt>().ToList();
        var budgets = new Budgets(TokenCounter.Count, spec.Display);
        prompts.ForEach(prompt => budgets.Check(prompt, diagnostics, cancellation));
        if (isLocked || saved is not null)
        {
            LockGate.Check(Paths.Normalize(LockPath), saved, isLocked ? new(project, disk.Read, results) : null, diagnostics);
        }

        Report(diagnostics);
        if (!diagnostics.Any())
        {
            state.Write(BuildState.GatesStamp, stamp);
        }
    }
}
