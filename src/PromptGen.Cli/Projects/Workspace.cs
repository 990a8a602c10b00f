using PromptGen.Compiler;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Cli.Projects;

/// <summary>The prompts around a path, as the build sees them. With no project, the current folder stands for the project folder.</summary>
internal sealed class Workspace
{
    public const string UsualRoot = "prompts";

    private readonly Disk _disk;
    private readonly SourceFile? _unsaved;
    private (IReadOnlyList<CompileResult>, IReadOnlyList<Diagnostic>)? _compiled;

    private Workspace(ProjectSpec spec, string path, SourceFile? unsaved)
    {
        _disk = new(spec);
        _unsaved = unsaved;
        Path = path;
        Project = new(spec, _disk);
    }

    public Project Project { get; }

    /// <summary>The project that it lies in, if any.</summary>
    public ProjectFile? ProjectFile { get; private init; }

    /// <summary>The file or folder that it was opened for.</summary>
    public string Path { get; }

    /// <summary>The prompts that are at or under <see cref="Path"/>, or that it is a file or a version of.</summary>
    public IEnumerable<PromptUnit> Units =>
        ShownUnits.Where(unit => unit.Editions.SelectMany(edition => edition.Parts).Any(part => Paths.IsUnder(part.Item.Path, Path)));

    /// <summary>The prompt that <see cref="Path"/> names: a file, a role folder, a version or a versioned folder.</summary>
    public PromptUnit? NamedUnit => ShownUnits.FirstOrDefault(IsNamed);

    // A kept class is only for code that was written against it.
    private IEnumerable<PromptUnit> ShownUnits => Project.Units.Where(unit => !unit.IsKept);

    private Dictionary<string, string> Arguments { get; init; } = [];

    /// <summary>The project's first prompt root, or else <c>prompts</c> in the project folder.</summary>
    public static string DefaultRoot(ReadOptions options) =>
        ProjectFile.Above(UserFiles.Here, options)?.Spec switch
        {
            { Items: [var first, ..] items } => items.FirstOrDefault(item => Paths.IsUnder(UserFiles.Here, item.Root))?.Root ?? first.Root,
            _ when Paths.Name(UserFiles.Here) == UsualRoot => UserFiles.Here,
            var project => Paths.Child(project?.Folder ?? UserFiles.Here, UsualRoot),
        };

    /// <summary>The whole project or, with none, the <c>prompts</c> folder here or else this folder.</summary>
    public static Workspace OpenAll(ReadOptions options)
    {
        if (ProjectFile.Above(UserFiles.Here, options) is { Spec.Items.Count: > 0 } file)
        {
            return new(WithOptions(file.Spec, options, null), "/", null) { ProjectFile = file };
        }

        var root = DefaultRoot(options);
        return Open(Directory.Exists(root) ? root : ".", options);
    }

    /// <summary>Opens a file, a folder, <c>-</c> for standard input, or a prompt's name.</summary>
    public static Workspace Open(string argument, ReadOptions options)
    {
        var input = argument == UserFiles.StandardInput ? UserFiles.Read(argument) : null;
        var path = input?.Path ?? Locate(argument, options);
        var isFolder = input is null && Directory.Exists(path);
        var file = ProjectFile.Above(isFolder ? path : Paths.Folder(path), options);
        if (file?.HasItemsUnder(path) != true)
        {
            var here = ProjectFile.Above(UserFiles.Here, options);
            if (here is not null && here.HasItemsUnder(path))
            {
                file = here;
            }
        }

        var project = file?.Spec ?? new(UserFiles.Here, "", ValueList<PromptItem>.Empty);
        if (input is not null)
        {
            project = project with { Items = new([new(path, UserFiles.Here) { Syntax = Sniffer.SyntaxOf(input) }]) };
        }
        else if (!project.Items.Any(item => Paths.IsUnder(item.Path, path)))
        {
            project = project with { Items = LooseItems.Find(path, isFolder, project.Folder), HasAgents = true };
        }

        return new(WithOptions(project, options, path), path, input) { ProjectFile = file };
    }

    /// <summary>These prompts, with the file of <paramref name="argument"/> included where they name a parameter.</summary>
    public Workspace Splicing(string parameter, Workspace argument)
    {
        var folders = Project.Spec.IncludeFolders.Union(argument.Project.Spec.AllowedFolders.Except(Project.Spec.AllowedFolders));
        return new(Project.Spec with { IncludeFolders = folders.ToValueList() }, Path, _unsaved ?? argument._unsaved)
        {
            ProjectFile = ProjectFile,
            Arguments = new(Arguments) { [parameter] = argument.Path },
        };
    }

    public SourceFile Read(string path) => path == _unsaved?.Path ? _unsaved : _disk.Read(path);

    public (IReadOnlyList<CompileResult> Results, IReadOnlyList<Diagnostic> Diagnostics) CompileAll() =>
        _compiled ??= PromptCompiler.CompileAll(Project, Read);

    /// <summary>Compiles a prompt by itself, so that its errors show even where others include it or it is adopted.</summary>
    public CompileResult Compile(PromptUnit unit) =>
        PromptCompiler.CompileStrictly(new SourceGatherer(Project, Read, default) { Arguments = Arguments }.Gather(unit));

    /// <summary>The prompt that <see cref="Path"/> names. A file that gets no class, such as a fragment, counts here too.</summary>
    public PromptUnit RequireUnit()
    {
        if (NamedUnit is { } unit)
        {
            return unit;
        }

        if (Project.Spec.Items.FirstOrDefault(item => item.Path == Path) is not { } item)
        {
            throw Failure.Usage($"{UserFiles.Shown(Path).Quoted()} is a folder of prompts, not one prompt. Name a file in it.");
        }

        if (item.Syntax is null && !FormatRegistry.IsScript(item) && FormatRegistry.ForPath(Path).Count == 0)
        {
            if (UnreadFormats.ForName(Path) is { } unread)
            {
                throw new Failure(ExitCode.Invalid, unread.Message);
            }

            throw Failure.Usage($"The extension of {UserFiles.Shown(Path).Quoted()} names no syntax. Give one with --syntax.");
        }

        return UnitByItself(item, Project.Spec);
    }

    /// <summary>A file that gets no class, as if it were a prompt.</summary>
    public static PromptUnit UnitByItself(PromptItem item, ProjectSpec project)
    {
        var edition = new Edition(new([new Part(item)]));
        return new(Naming.NameOfFile(item), new("", "Prompt"), IsPublic: false, new([edition]))
        {
            FunctionsClass = ItemSettings.ReadFunctionsClass(item, project, []),
            IsScript = FormatRegistry.IsScript(item),
        };
    }

    private static string Locate(string argument, ReadOptions options)
    {
        if (System.IO.Path.Exists(UserFiles.Full(argument)))
        {
            return UserFiles.Full(argument);
        }

        var units = Directory.Exists(DefaultRoot(options)) ? OpenAll(options).Project.Units : [];

        // A prompt keeps its name beside a script or an adopted file that has it too.
        var bestLast = units.Where(unit => unit.Name == argument).OrderBy(unit => (!unit.IsScript, !FormatRegistry.IsAdopted(unit.Lead)));
        var unit = bestLast.LastOrDefault() ?? throw Failure.NotFound(argument);
        return unit.IsAlias ? Paths.Folder(Paths.Folder(unit.Lead.Path)) : unit.Lead.Path;
    }

    private static ProjectSpec WithOptions(ProjectSpec project, ReadOptions options, string? path)
    {
        PromptItem Overridden(PromptItem item) =>
            item with
            {
                Syntax = options.Syntax ?? item.Syntax,
                Functions = options.Functions ?? item.Functions,
                Shell = options.AllowsShell ? "true" : item.Shell,
            };

        bool IsNamed(PromptItem item) => path is null || Paths.IsUnder(item.Path, path);

        return project with
        {
            IncludeFolders = options.IncludeFolders.Select(UserFiles.Full).Concat(project.IncludeFolders).ToValueList(),
            Items = project.Items.Select(item => IsNamed(item) ? Overridden(item) : item).ToValueList(),
        };
    }

    private bool IsNamed(PromptUnit unit)
    {
        if (unit.IsAlias)
        {
            return Paths.Folder(Paths.Folder(unit.Lead.Path)) == Path;
        }

        // A folder names the prompt that is named after it.
        if (Paths.Folder(unit.Lead.Path) == Path && unit.Name != Naming.NameOfFile(unit.Lead) && unit.Editions[0].Parts[0].Role is null)
        {
            return Project.Units.All(other => other.Lead.Path == unit.Lead.Path || !Paths.IsUnder(other.Lead.Path, Path));
        }

        return unit.Editions[0]
            .Parts.Any(part => part.Item.Path == Path || (part.Role is not null && Paths.Folder(part.Item.Path) == Path));
    }
}
