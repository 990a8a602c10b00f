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
        void ReportDifference(string file, string what) =>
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
        if (error is not null)
        {
            diagnostics.Add(error);
            return;
        }

        if (prompts is null)
        {
            return;
        }

        var current = LockFile.EntriesOf(prompts);
        foreach (var (name, entry) in current.Select(pair => (pair.Key, pair.Value)))
        {
            if (!locked.TryGetValue(name, out var old))
            {
                ReportDifference(entry.Source ?? path, $"The prompt {name.Quoted()} is not in the lock file");
            }
            else if (DifferenceOf(old, entry) is { } part)
            {
                ReportDifference(entry.Source ?? path, $"The prompt {name.Quoted()} differs from the lock file in {part}");
            }
        }

        foreach (var name in locked.Keys.Where(name => !current.ContainsKey(name)))
        {
            ReportDifference(path, $"The lock file lists the prompt {name.Quoted()}, which no longer exists");
        }
    }

    private static string? DifferenceOf(LockEntry old, LockEntry current)
    {
        var removed = old.Parameters.Except(current.Parameters);
        var added = current.Parameters.Except(old.Parameters);
        var changed = removed.Concat(added).Select(parameter => parameter.Key).Distinct().ToList();
        if (changed.Count > 0)
        {
            return $"its parameters {changed.Listed()}";
        }

        return old.Hash == current.Hash ? null : "its text or settings, or in a file that it includes";
    }
}
