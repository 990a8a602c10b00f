using PromptGen.Compiler.Model;

namespace PromptGen.Build;

/// <summary>Compares the prompts with the lock file.</summary>
internal static class LockGate
{
    /// <param name="path">The lock file.</param>
    /// <param name="saved">Its bytes, or null where there is none.</param>
    /// <param name="prompts">The prompts to hold to it, or null to check only that it can be read.</param>
    /// <param name="diagnostics">Takes each difference.</param>
    public static void Check(string path, byte[]? saved, LockedPrompts? prompts, DiagnosticBag diagnostics)
    {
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

        var added = prompts.Current.Where(pair => !locked.ContainsKey(pair.Key)).Select(pair => OfAdded(path, pair.Key, pair.Value));
        var changed = locked.Select(pair => OfLocked(path, pair.Key, pair.Value, prompts));
        diagnostics.AddRange(added.Concat(changed).OfType<Diagnostic>());
    }

    // A kept class goes with an adopted one, whose warning is enough.
    private static Diagnostic? OfAdded(string lockPath, string name, LockEntry entry)
    {
        var what = $"The prompt {name.Quoted()} is not in the lock file";
        return entry.Standing switch
        {
            Standing.Kept => null,
            Standing.Adopted => Difference(Rules.NotLocked, entry.Source ?? lockPath, what),
            _ => Difference(Rules.LockDiffers, entry.Source ?? lockPath, what),
        };
    }

    private static Diagnostic? OfLocked(string lockPath, string name, LockEntry old, LockedPrompts prompts)
    {
        var part = prompts.Current.TryGetValue(name, out var entry) ? DifferenceOf(old, entry) : null;
        if (entry is not null && part is null)
        {
            return null;
        }

        if (prompts.Former.TryGetValue(name, out var former) && DifferenceOf(old, former) is null)
        {
            var what = $"The lock file has the prompt {name.Quoted()} as PromptGen 0.1 read it, which was in another syntax";
            return Difference(Rules.NotLocked, former.Source ?? lockPath, what);
        }

        if (entry is not null)
        {
            return Difference(
                Rules.LockDiffers,
                entry.Source ?? lockPath,
                $"The prompt {name.Quoted()} differs from the lock file in {part}"
            );
        }

        var file = prompts.UnusableFile(name);
        var fate = file is null ? "no longer exists" : "now has errors";
        return Difference(Rules.LockDiffers, file ?? lockPath, $"The lock file lists the prompt {name.Quoted()}, which {fate}");
    }

    private static Diagnostic Difference(Rule rule, string file, string what) =>
        new(rule, Location.AtLine(file), $"{what}. If that is intended, {LockFile.HowToUpdate}.");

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
