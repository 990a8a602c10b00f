using PromptGen.Compiler.Model;

namespace PromptGen.Build;

/// <summary>Compares the prompts with the lock file.</summary>
internal static class LockGate
{
    /// <param name="path">The lock file.</param>
    /// <param name="saved">Its bytes, or null where there is none.</param>
    /// <param name="prompts">The prompts to hold to it, or null to check only that it can be read.</param>
    /// <param name="diagnostics">Takes each difference.</param>
    public static void Check(string path, byte[]? saved, IReadOnlyList<CompiledPrompt>? prompts, DiagnosticBag diagnostics)
    {
        void Differs(string file, string what) =>
            diagnostics.Add(new(Rules.LockDiffers, Location.AtLine(file), $"{what}. If that is intended, {LockFile.HowToUpdate}."));

        if (saved is null)
        {
            diagnostics.Add(
                new(
                    Rules.InvalidLock,
                    Location.AtLine(path),
                    $"PromptGenLocked is true, but there is no lock file. To make one, {LockFile.HowToUpdate}."
                )
            );
            return;
        }

        var (locked, error, _) = LockFile.Read(path, saved);
        if (error is not null || prompts is null)
        {
            diagnostics.AddRange(error is null ? [] : [error]);
            return;
        }

        var current = LockFile.EntriesOf(prompts);
        foreach (var (name, entry) in current.Select(pair => (pair.Key, pair.Value)))
        {
            if (!locked.TryGetValue(name, out var old))
            {
                Differs(entry.Source ?? path, $"The prompt {name.Quoted()} is not in the lock file");
            }
            else if (
                old
                    .Parameters.Except(entry.Parameters)
                    .Concat(entry.Parameters.Except(old.Parameters))
                    .Select(p => p.Key)
                    .Distinct()
                    .ToList() is
                { Count: > 0 } changed
            )
            {
                Differs(
                    entry.Source ?? path,
                    $"The prompt {name.Quoted()} differs from the lock file in its parameters {changed.Listed()}"
                );
            }
            else if (old.Hash != entry.Hash)
            {
                Differs(
                    entry.Source ?? path,
                    $"The prompt {name.Quoted()} differs from the lock file in its text or settings, or in a file that it includes"
                );
            }
        }

        foreach (var name in locked.Keys.Where(name => !current.ContainsKey(name)))
        {
            Differs(path, $"The lock file lists the prompt {name.Quoted()}, which no longer exists");
        }
    }
}
