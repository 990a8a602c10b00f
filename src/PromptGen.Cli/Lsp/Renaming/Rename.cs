using PromptGen.Cli.Lsp.Features;
using PromptGen.Cli.Lsp.Protocol;

namespace PromptGen.Cli.Lsp.Renaming;

/// <param name="Edit">What the editor is to do.</param>
/// <param name="EffectOnCode">What changes in the generated C#, if anything.</param>
internal sealed record Renamed(WorkspaceEdit Edit, string? EffectOnCode);

/// <summary>A rename is compiled before it is handed out, and is refused with a reason unless each prompt then does as it did.</summary>
internal abstract class Rename(ServedFile file)
{
    private const int MostListed = 5;

    protected ServedFile File => file;

    protected Snapshot Snapshot => file.Snapshot;

    /// <summary>Null where nothing at the offset has a name.</summary>
    public static Rename? At(ServedFile file, int offset)
    {
        if (file.NameAt(offset) is var (reader, name))
        {
            return new ValueRename(file, reader, name);
        }

        return file.PathsAt(offset) is [var first, ..] paths
            ? new FileRename(
                file,
                first.Reference,
                [.. paths.SelectMany(path => path.Link.Targets).Select(target => target.File.Path).Distinct()]
            )
            : null;
    }

    public abstract RenameRange Prepare();

    public abstract Renamed To(string newName);

    /// <summary>The part that could not be read may hold a use.</summary>
    protected static void RequireSound(IEnumerable<Reader> readers)
    {
        if (readers.FirstOrDefault(reader => reader.Prompt.IsBroken) is { } broken)
        {
            var name = broken.Project.Spec.Display(broken.Prompt.Unit.Lead.Path).Quoted();
            throw Errors.Refusal($"{name} has errors, so a use could be missed. Correct them first.");
        }
    }

    /// <summary>A package's files are not the user's, and an edit to a file that changed unseen would land in the wrong place.</summary>
    protected void RequireEditable(IEnumerable<string> paths)
    {
        foreach (var path in paths)
        {
            foreach (var project in Snapshot.Solution.Projects.Where(project => project.Saved.HasRead(path)))
            {
                if (project.Spec.PackageFolderOf(path) is not null)
                {
                    throw Errors.Refusal($"{project.Spec.Display(path).Quoted()} comes from a package, so it cannot be changed.");
                }

                if (Snapshot.Open[path] is null && !project.Saved.IsCurrent(path))
                {
                    Snapshot.Solution.NoteChange(path, FileChange.Changed);
                    throw Errors.Refusal($"{project.Spec.Display(path).Quoted()} has just changed on disk. Try again.");
                }
            }
        }
    }

    /// <summary>The message of a diagnostic that is new, if any is.</summary>
    protected static string? NewProblem(IEnumerable<Diagnostic> before, IEnumerable<Diagnostic> after)
    {
        var known = before.ToLookup(found => found.Rule.Id);
        return after.GroupBy(found => found.Rule.Id).FirstOrDefault(same => same.Count() > known[same.Key].Count())?.First().Message;
    }

    protected static string? Effect(IEnumerable<(string Before, string After)> names)
    {
        var changes = names
            .Where(pair => pair.Before != pair.After)
            .Distinct()
            .Select(pair => $"{pair.Before} becomes {pair.After}")
            .ToList();
        var more = changes.Count > MostListed ? $", and so on in {(changes.Count - MostListed).Grouped()} more" : "";
        return changes.Count == 0
            ? null
            : $"In C#, {string.Join(", ", changes.Take(MostListed))}{more}. Change the code that uses the old name.";
    }
}
