using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>A fix is offered only once the compiler has seen that it cures its problem.</summary>
internal sealed class QuickFixes(ServedFile file, Reader reader, Diagnostic problem)
{
    private const int MostProblems = 10;
    private const int MostTries = 4;

    private Diagnostic Strict => problem.Original ?? problem;

    public static IReadOnlyList<CodeAction> In(ServedFile file, TextRange range)
    {
        var start = file.OffsetOf(range.Start);
        var end = file.OffsetOf(range.End);
        bool IsInRange(Location place) => place.Path == file.Path && place.Start.Offset <= end && start <= place.End.Offset;

        var problems =
            from reader in file.Readers
            from problem in reader.Result.Diagnostics
            where !reader.IsDraft && IsInRange(problem.Location)
            let shown = reader.Project.File?.Warnings is { } warnings ? warnings.Apply(problem) : problem
            where shown is not null
            select new QuickFixes(file, reader, shown);
        return [.. problems.Take(MostProblems).SelectMany(fixes => fixes.Find()).DistinctBy(fix => (fix.Title, fix.Diagnostics[0].Range))];
    }

    private IEnumerable<CodeAction> Find()
    {
        var meant = Suggestion.MeantBy(problem);
        if (meant is not null && Best(Corrections(meant)) is { } correction)
        {
            yield return Action($"Change to {correction.Text.Trim().Trim('"').Quoted()}", correction, isPreferred: true);
        }

        if (Strict.Rule == Rules.UndeclaredName && UndeclaredName() is { } name && Best(Declaring.Ways(reader, name)) is { } declaration)
        {
            var where = declaration.Place.Path == file.Path ? "" : $" in {Paths.Name(declaration.Place.Path)}";
            yield return Action($"Declare the parameter {name.Quoted()}{where}", declaration, isPreferred: meant is null);
        }
    }

    private CodeAction Action(string title, Replacement replacement, bool isPreferred) =>
        new(title, [file.Snapshot.Open.ProblemOf(problem)], new Edits(file.Snapshot, [replacement]).ForEditor(), isPreferred);

    private string? UndeclaredName() =>
        reader
            .Prompt.Symbols.All.FirstOrDefault(symbol =>
                symbol.Kind == SymbolKind.Parameter && symbol.Uses.Any(use => use.Location == problem.Location)
            )
            ?.Name;

    private IEnumerable<Replacement> Corrections(string meant)
    {
        var span = file.SpanOf(problem.Location);
        var path = reader.Links.Select(link => link.Reference).FirstOrDefault(reference => reference.Span.Location == problem.Location);
        if (path is not null && Strict.Rule == Rules.MissingFile)
        {
            return SpellingsOf(meant, path).Select(spelling => new Replacement(problem.Location, spelling));
        }

        // In YAML, a type with brackets may need quotes. A keyword is in capitals, whatever the front matter has.
        var isKeyword = span.Text is ['[', .., ']'] && reader.DocumentOf(file.Path)?.Format.DictatesSpelling == true;
        var changes = Suggestion.Within(span, isKeyword ? KeywordCase.Of(meant) : meant).Take(MostTries).ToList();
        var quoted = changes.Take(meant.Contains('[') ? 1 : 0).Select(change => change with { Meant = $"\"{change.Meant}\"" });
        return changes
            .Take(1)
            .Concat(quoted)
            .Concat(changes.Skip(1))
            .Select(change => new Replacement(change.Typed.Location, change.Meant));
    }

    // The message shows the path from the project. The fix keeps to the way in which the author began it.
    private IEnumerable<string> SpellingsOf(string shown, FileReference reference)
    {
        var near = reader.Result.Sources.Links[reference].Resolution.Paths.DefaultIfEmpty(shown).First();
        var folders = reader.Project.Project.Resolver.FoldersFor(reference, reader.Prompt.Unit.Lead);
        var paths = folders.Select(folder => Paths.Relative(folder, near));
        var spellings = paths.SelectMany(path =>
            new[] { path, Paths.WithoutExtension(path), Paths.WithoutExtension(path).Replace('/', '.') }
        );
        return spellings
            .Distinct()
            .OrderBy(spelling => Spelling.Distance(spelling, reference.Span.Text.Clipped(Limits.NameLength)))
            .Take(MostTries);
    }

    private Replacement? Best(IEnumerable<Replacement> candidates) => candidates.FirstOrDefault(Cures);

    // One slip may be made in several places, of which the next is then reported. A cure may also lay bare other problems.
    private bool Cures(Replacement candidate)
    {
        if (new Edits(file.Snapshot, [candidate]).TryOn(reader) is not { } after)
        {
            return false;
        }

        var shift = candidate.Place.Path == file.Path ? candidate.Text.Count(c => c == '\n') : 0;
        var isAbove = candidate.Place.Start.Offset <= problem.Location.Start.Offset;
        var line = problem.Location.Start.Line + (isAbove ? shift : 0);
        bool IsAtSamePlace(Diagnostic found) =>
            found.Location.Line == (file.Path, line) && found.Location.Start.Column == problem.Location.Start.Column;
        bool Remains(Diagnostic found) => found.Rule.Id == Strict.Rule.Id && IsAtSamePlace(found);
        static int Unreadable(Reader prompt) =>
            prompt.Result.Diagnostics.Count(found =>
                (found.Original ?? found).Rule == Rules.InvalidYaml || found.Rule == Rules.InternalError
            );

        return !after.Result.Diagnostics.Any(Remains) && Unreadable(after) <= Unreadable(reader);
    }
}
