using System.Globalization;
using System.Text;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats.Prompty;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;

namespace PromptGen.Compiler;

/// <summary>
/// All that one prompt was compiled from, as an editable class carries it: a table, and then the text of each file.
/// A library may be older than the program that reads it, so the table is a stored format. Add rows, and fields at the end.
/// </summary>
/// <param name="Spec">The project, with this prompt's items alone.</param>
/// <param name="Unit">The prompt, with one edition.</param>
/// <param name="Syntax">The name of the syntax that it was read in.</param>
/// <param name="Files">The texts, by their full paths.</param>
internal sealed record Bundle(ProjectSpec Spec, PromptUnit Unit, string Syntax, IReadOnlyDictionary<string, string> Files)
{
    public static IReadOnlyList<string> Pack(PromptSources sources)
    {
        var files = sources.Inputs.OfType<SourceFile>().Where(file => file.Fault is null).Distinct().ToList();
        var paths = files.ConvertAll(file => file.Path);
        var move = PortablePaths.For(sources, paths);
        string? MoveOptional(string? path) => path is null ? null : move(path);

        var spec = PortablePaths.Move(sources, paths, move);
        var unit = sources.Unit;
        var edition = sources.Edition;
        var table = new StringBuilder();
        table.AddRow("project", spec.Folder, spec.PackageRoot);
        table.AddRow(["folders", .. spec.IncludeFolders]);
        table.AddRow("prompt", unit.Name, unit.Type.Name, sources.Parts[0].Document.Format.Name, unit.FunctionsClass);
        table.AddRow("edition", $"{edition.Version}", MoveOptional(unit.MetadataPath), MoveOptional(edition.MetadataPath));
        foreach (var (item, role) in edition.Parts)
        {
            table.AddRow("part", move(item.Path), move(item.Root), role, item.Syntax, item.KeywordPattern, item.Directives, item.Shell);
        }

        paths.ForEach(path => table.AddRow("file", move(path)));
        bool MayHaveSecrets(SourceFile file) => sources.Parts.Exists(part => part.File == file && part.Document.Format is PromptyFormat);
        return [table.ToString(), .. files.Select(file => MayHaveSecrets(file) ? PromptySecrets.Hide(file) : file.Text)];
    }

    public static Bundle Unpack(IReadOnlyList<string> packed)
    {
        var rows = Rows.Parse(packed[0]).ToLookup(row => row[0]);
        var project = rows["project"].First();
        var prompt = rows["prompt"].First();
        var version = rows["edition"].First();
        var parts = rows["part"].Select(row => new Part(ItemOf(row), Optional(row[3]))).ToValueList();
        var spec = new ProjectSpec(project[1], "", parts.Select(part => part.Item).ToValueList())
        {
            PackageRoot = Optional(project[2]),
            IncludeFolders = rows["folders"].First().Skip(1).ToValueList(),
        };
        int? number = version[1].Length == 0 ? null : int.Parse(version[1], CultureInfo.InvariantCulture);
        var unit = new PromptUnit(prompt[1], new("", prompt[2]), IsPublic: false, new([new Edition(parts, number, Optional(version[3]))]))
        {
            FunctionsClass = Optional(prompt[4]),
            MetadataPath = Optional(version[2]),
        };
        var files = rows["file"].Select((row, index) => (Path: row[1], Text: packed[index + 1]));
        return new(spec, unit, prompt[3], files.ToDictionary(file => file.Path, file => file.Text));
    }

    /// <summary>Compiles a prompt of these files as they are.</summary>
    public CompileResult Compile(PromptUnit unit) => PromptCompiler.CompileStrictly(Gather(unit, [], default));

    /// <summary>Gathers a prompt among these files, and no others.</summary>
    /// <param name="unit">The prompt, which may have other items than <see cref="Unit"/>.</param>
    /// <param name="replaced">Files that stand in for those of their paths.</param>
    /// <param name="cancellation">Stops the parsers.</param>
    public PromptSources Gather(PromptUnit unit, IEnumerable<SourceFile> replaced, CancellationToken cancellation)
    {
        // A file keeps its parses, which are not to be shared between threads or kept between revisions.
        var files = replaced.ToDictionary(file => file.Path);
        SourceFile Read(string path)
        {
            if (!files.TryGetValue(path, out var file))
            {
                file = new(path, Files[path]);
                files[path] = file;
            }

            return file;
        }

        var project = new Project(Spec, new MemoryTree(Files.Keys.Select(path => new KnownPath(path))));
        return new SourceGatherer(project, Read, cancellation).Gather(unit);
    }

    private static PromptItem ItemOf(string[] row) =>
        new(row[1], row[2])
        {
            Syntax = Optional(row[4]),
            KeywordPattern = Optional(row[5]),
            Directives = Optional(row[6]),
            Shell = Optional(row[7]),
        };

    private static string? Optional(string field) => field.Length == 0 ? null : field;
}
