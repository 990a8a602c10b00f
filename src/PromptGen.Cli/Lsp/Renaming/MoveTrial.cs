using PromptGen.Cli.Lsp.Features;
using PromptGen.Cli.Lsp.State;
using PromptGen.Compiler;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Planning;
using PromptGen.Shared;

namespace PromptGen.Cli.Lsp.Renaming;

/// <summary>A whole project, compiled with one file under another name. The new name could hide a file from any prompt.</summary>
internal sealed class MoveTrial : IFileTree
{
    private readonly ServedProject _project;
    private readonly string _from;
    private readonly string _to;
    private readonly IReadOnlyList<CompileResult> _after;

    public MoveTrial(ServedProject project, string from, string to, Edits edits, CancellationToken cancellation)
    {
        _project = project;
        _from = from;
        _to = to;
        var edited = edits
            .Files.Append(from)
            .Distinct()
            .ToDictionary(Moved, path => new SourceFile(Moved(path), edits.Apply(project.Read(path)).Text));
        var items = PromptItem.Merge(project.Spec.Items.Select(item => item with { Path = Moved(item.Path) }));
        var moved = new Project(project.Spec with { Items = items }, this);
        (_after, ProblemsAfter) = PromptCompiler.CompileAll(
            moved,
            path => edited.GetValueOrDefault(path) ?? project.Read(path),
            cancellation
        );
    }

    public IReadOnlyList<Diagnostic> ProblemsAfter { get; }

    public IReadOnlyList<FolderEntry> List(string folder)
    {
        var entries = _project
            .Saved.Disk.List(folder)
            .Select(entry => entry with { Name = Paths.Name(Moved(Paths.Child(folder, entry.Name))) });
        return [.. entries.OrderBy(entry => entry.Name, StringComparer.Ordinal)];
    }

    public FileFault? FaultOf(string folder) => _project.Saved.Disk.FaultOf(folder);

    /// <summary>Null where each prompt reads the files that it did, in their order, and has the parameters and roles that it had.</summary>
    public string? Difference()
    {
        var after = WithClass(_after).Select(result => Outline(result, path => path)).ToHashSet();
        var changed = WithClass(_project.Results).Find(result => !after.Contains(Outline(result, Moved)));
        if (changed is not null)
        {
            return $"{changed.Sources.Unit.Type.Name} would change: it would read other files, or have other parameters, or no class.";
        }

        return WithClass(_after).Count == WithClass(_project.Results).Count
            ? null
            : "It would become a prompt with a class. Keep its leading '_'.";
    }

    /// <summary>The class of the file itself, if it has one, before and after.</summary>
    public IEnumerable<(string Before, string After)> Classes()
    {
        static IEnumerable<string> Of(IEnumerable<CompileResult> results, string path) =>
            WithClass(results).Select(result => result.Sources.Unit).Where(unit => unit.Lead.Path == path).Select(unit => unit.Type.Name);

        return Of(_project.Results, _from).Zip(Of(_after, _to));
    }

    private static List<CompileResult> WithClass(IEnumerable<CompileResult> results) =>
        [.. results.Where(result => result.Prompt is not null)];

    // An embed prints its file's path, so the text itself may differ.
    private static string Outline(CompileResult result, Func<string, string> moved)
    {
        var files = result.Sources.Inputs.OfType<SourceFile>().Select(file => moved(file.Path));
        var roles = result.Sources.Parts.Select(part => part.Part.Role);
        var parameters = result.Prompt?.Parameters.Select(parameter => $"{parameter.Name}: {parameter.Type} {parameter.IsRequired}") ?? [];
        return string.Join('\n', files.Concat(roles).Concat(parameters));
    }

    private string Moved(string path) => path == _from ? _to : path;
}
