namespace PromptGen.Compiler.Files;

/// <summary>A <c>PromptFile</c> item. Metadata that is not set is null.</summary>
/// <param name="Path">The file.</param>
/// <param name="Root">The fixed part of the item's glob.</param>
internal sealed record PromptItem(string Path, string Root)
{
    public string? ClassName { get; init; }

    public string? Namespace { get; init; }

    public string? Accessibility { get; init; }

    public string? Syntax { get; init; }

    public string? KeywordPattern { get; init; }

    public string? Functions { get; init; }

    /// <summary>The names of the keyword directives that call a function, with commas between them.</summary>
    public string? Directives { get; init; }

    public string? Shell { get; init; }

    public bool AllowsShell => "true".EqualsIgnoringCase(Shell?.Trim());

    public bool IsFragment { get; init; }

    /// <summary>Makes an item from what MSBuild knows of it, which is asked for by the name of the metadata.</summary>
    public static PromptItem From(Func<string, string?> metadata)
    {
        string? Optional(string name) => metadata(name) is { Length: > 0 } value ? value : null;

        var root = Paths.Normalize(metadata("FullPath") ?? "");
        var path = root;
        var folders = (metadata("RecursiveDir") ?? "").Split('/', '\\').Count(part => part.Length > 0);
        for (var level = 0; level <= folders; level++)
        {
            root = Paths.Folder(root);
        }

        return new(path, root)
        {
            ClassName = Optional(nameof(ClassName)),
            Namespace = Optional(nameof(Namespace)),
            Accessibility = Optional(nameof(Accessibility)),
            Syntax = Optional(nameof(Syntax)),
            KeywordPattern = Optional(nameof(KeywordPattern)),
            Functions = Optional(nameof(Functions)),
            Directives = Optional(nameof(Directives)),
            Shell = Optional(nameof(Shell)),
            IsFragment = "true".EqualsIgnoringCase(Optional("Fragment")),
        };
    }

    /// <summary>
    /// One item for each file, in ordinal order. Where a file is listed twice, the first root and the later metadata win.
    /// </summary>
    public static ValueList<PromptItem> Merge(IEnumerable<PromptItem> items) =>
        items
            .GroupBy(item => item.Path)
            .Select(same => same.Aggregate(Overlay))
            .OrderBy(item => item.Path, StringComparer.Ordinal)
            .ToValueList();

    private static PromptItem Overlay(PromptItem first, PromptItem later) =>
        first with
        {
            ClassName = later.ClassName ?? first.ClassName,
            Namespace = later.Namespace ?? first.Namespace,
            Accessibility = later.Accessibility ?? first.Accessibility,
            Syntax = later.Syntax ?? first.Syntax,
            KeywordPattern = later.KeywordPattern ?? first.KeywordPattern,
            Functions = later.Functions ?? first.Functions,
            Directives = later.Directives ?? first.Directives,
            Shell = later.Shell ?? first.Shell,
            IsFragment = later.IsFragment || first.IsFragment,
        };
}

/// <summary>What a project file says about its prompts.</summary>
internal sealed record ProjectSpec(string Folder, string RootNamespace, ValueList<PromptItem> Items)
{
    public ValueList<string> IncludeFolders { get; init; } = ValueList<string>.Empty;

    /// <summary>The default for an item's <c>Accessibility</c>.</summary>
    public string? Accessibility { get; init; }

    /// <summary>The default for an item's <c>Functions</c>.</summary>
    public string? Functions { get; init; }

    /// <summary>The project references <c>PromptGen.Agents</c>, which the classes of scripts need.</summary>
    public bool HasAgents { get; init; }

    /// <summary>Where NuGet unpacks packages on this machine.</summary>
    public string? PackageRoot { get; init; }

    /// <summary>The folders that a prompt may read from.</summary>
    public IEnumerable<string> AllowedFolders => Items.Select(item => item.Root).Prepend(Folder).Concat(IncludeFolders).Distinct();

    /// <summary>The include folder of the package that a file comes from, if it comes from one.</summary>
    public string? PackageFolderOf(string path) =>
        IncludeFolders.FirstOrDefault(folder =>
            PackageRoot is not null && Paths.IsUnder(folder, PackageRoot) && Paths.IsUnder(path, folder)
        );

    /// <summary>A path as prompts and messages show it, which is the same on every machine.</summary>
    public string Display(string path) => Paths.Relative(PackageFolderOf(path) ?? Folder, path);
}
