using PromptGen.Cli.Lsp.Features;
using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Cli.Lsp.State;
using PromptGen.Compiler.Files;

namespace PromptGen.Cli.Lsp.Renaming;

/// <summary>Renames an included file, within its folder and with its extension, and each path that names it.</summary>
/// <param name="file">The file that has the path.</param>
/// <param name="reference">The path.</param>
/// <param name="targets">The files that it leads to.</param>
internal sealed class FileRename(ServedFile file, FileReference reference, IReadOnlyList<string> targets) : Rename(file)
{
    private string Target => targets[0];

    private string Stem => Paths.WithoutExtension(Paths.Name(Target));

    private List<Reader> Readers => field ??= Snapshot.AllReadersOf(Target);

    private IEnumerable<ProjectSource> Projects => Snapshot.Solution.Sources.Where(source => source.Served?.Saved.HasRead(Target) == true);

    public override RenameRange Prepare()
    {
        if (targets.Count == 0)
        {
            throw Errors.Refusal($"There is no file {reference.Span.Quoted()} to rename.");
        }

        if (targets.Count > 1 || StemIn(reference) is not { } stem)
        {
            throw Errors.Refusal($"{reference.Span.Quoted()} does not spell the name of one file, so there is none to rename.");
        }

        if (!Snapshot.Abilities.MovesFiles)
        {
            throw Errors.Refusal("This editor does not let a language server rename a file.");
        }

        if (Projects.FirstOrDefault(NamesTarget) is { } project)
        {
            throw Errors.Refusal($"{Paths.Name(project.Path)} names {Paths.Name(Target).Quoted()}, so rename it by hand, there too.");
        }

        RequireSound(Readers);
        RequireEditable(Stems().Select(place => place.Path).Append(Target).Distinct());
        return new(File.RangeOf(stem), Stem);
    }

    public override Renamed To(string newName)
    {
        Prepare();
        var extension = Paths.Name(Target)[Stem.Length..];
        var stem = newName.Trim();
        stem = stem.EndsWith(extension, StringComparison.OrdinalIgnoreCase) ? stem[..^extension.Length] : stem;
        if (stem is "" or ['.', ..] or [.., '.'] || stem.Any(c => char.IsControl(c) || "/\\:*?\"<>|".Contains(c)))
        {
            throw Errors.Refusal($"{newName.Quoted()} is no name for a file. It stays in its folder, and keeps its extension.");
        }

        var moved = Paths.Child(Paths.Folder(Target), stem + extension);
        var beside = Directory.EnumerateFileSystemEntries(Paths.Folder(Target)).Select(Path.GetFileName);
        if (beside.Any(name => Paths.Name(moved).EqualsIgnoringCase(name)))
        {
            throw Errors.Refusal($"There is a file {Paths.Name(moved).Quoted()} already.");
        }

        var edits = new Edits(Snapshot, Stems().Select(place => new Replacement(place, stem)));
        var classes = new List<(string, string)>();
        foreach (var project in Projects.Select(source => source.Served).OfType<ServedProject>())
        {
            var trial = new MoveTrial(project, Target, moved, edits, Snapshot.Cancellation);
            if ((NewProblem(project.OfCompiler, trial.ProblemsAfter) ?? trial.Difference()) is { } difference)
            {
                throw Errors.Refusal($"{Paths.Name(Target).Quoted()} cannot be renamed to {Paths.Name(moved).Quoted()}. {difference}");
            }

            classes.AddRange(trial.Classes());
        }

        var move = new DocumentChange(Kind: "rename", OldUri: Snapshot.Open.UriOf(Target), NewUri: FileUris.Local.ToUri(moved));
        return new(edits.ForEditor(move), Effect(classes));
    }

    private bool NamesTarget(ProjectSource project) =>
        ProjectSearch.IsProject(project.Path)
        && ProjectSearch.BuildTexts(project.Path).Any(text => text.Contains(Paths.Name(Target), StringComparison.OrdinalIgnoreCase));

    // A glob that does not spell the name is left as it is, and the trial shows whether it still matches.
    private IEnumerable<Location> Stems() =>
        Readers
            .SelectMany(reader => reader.Links)
            .Where(link => link.Link.Targets is [var only] && only.File.Path == Target)
            .Select(link => StemIn(link.Reference))
            .OfType<Location>();

    private Location? StemIn(FileReference path)
    {
        var typed = path.Span.Text;
        var extension = Paths.Name(Target)[Stem.Length..];
        var end = typed.EndsWith(Stem + extension, StringComparison.OrdinalIgnoreCase) ? typed.Length - extension.Length : typed.Length;
        var start = end - Stem.Length;
        var isWhole = start >= 0 && typed[start..end].EqualsIgnoringCase(Stem) && typed.At(start - 1) is '\0' or '/' or '\\' or '.';
        return isWhole ? path.Span.File.Locate(path.Span.Start + start, path.Span.Start + end) : null;
    }
}
