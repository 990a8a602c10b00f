using Microsoft.Build.Framework;
using PromptGen.Compiler;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;

namespace PromptGen.Build;

/// <summary>Writes <c>prompts.lock.json</c>, unless a prompt is broken or a newer PromptGen wrote the file.</summary>
public sealed class WritePromptLock : ProjectTask
{
    /// <inheritdoc cref="CheckPromptGates.LockPath"/>
    [Required]
    public string LockPath { get; set; } = "";

    private protected override void Run(CancellationToken cancellation)
    {
        var spec = ReadSpec();
        var path = Paths.Normalize(LockPath);
        var disk = new Disk(spec);
        var (results, diagnostics) = PromptCompiler.CompileAll(new Project(spec, disk), disk.Read, cancellation);
        Report(diagnostics.Where(found => found.Rule.IsError || found.Rule == Rules.AdoptedError));

        // A damaged file, as a merge leaves one, is what this task mends.
        if (File.Exists(path) && LockFile.Read(path, File.ReadAllBytes(path)) is { IsNewer: true, Error: { } error })
        {
            Report([error]);
        }

        if (!Log.HasLoggedErrors)
        {
            var entries = LockFile.EntriesOf([.. results.Select(result => result.Prompt).OfType<CompiledPrompt>()]);
            AtomicFile.Write(path, LockFile.Write(entries));
            Log.LogMessage(MessageImportance.High, "{0}", $"Wrote {entries.Count} prompts to {Path.GetFullPath(path)}");
        }
    }
}
