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
        var (state, isLocked) = (new BuildState(StateFolder), "true".EqualsIgnoringCase(Locked));
        var saved = (isLocked || string.IsNullOrEmpty(Locked)) && File.Exists(LockPath) ? File.ReadAllBytes(LockPath) : null;
        using var hasher = new Hasher();
        hasher.Add($"{state.Read(BuildState.ContentStamp)} {isLocked} {saved is null}");
        hasher.Add(saved ?? []);
        var stamp = hasher.Finish();
        if (state.Read(BuildState.GatesStamp) == stamp || state.Read(Manifest.FileName) is not { } manifest)
        {
            return;
        }

        var (spec, diagnostics) = (Manifest.Parse(manifest).Project, new DiagnosticBag());
        var disk = new Disk(spec);
        var prompts = PromptCompiler
            .CompileAll(new Project(spec, disk), disk.Read, cancellation)
            .Results.Select(r => r.Prompt)
            .OfType<CompiledPrompt>()
            .ToList();
        var budgets = new Budgets(TokenCounter.Count, spec.Display);
        prompts.ForEach(prompt => budgets.Check(prompt, diagnostics, cancellation));
        if (isLocked || saved is not null)
        {
            LockGate.Check(Paths.Normalize(LockPath), saved, isLocked ? prompts : null, diagnostics);
        }

        Report(diagnostics);
        if (!diagnostics.HasErrors)
        {
            state.Write(BuildState.GatesStamp, stamp);
        }
    }
}
