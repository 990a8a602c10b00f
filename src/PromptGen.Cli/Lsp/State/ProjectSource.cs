using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Cli.Projects;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;

namespace PromptGen.Cli.Lsp.State;

/// <summary>A project file or a <c>prompts</c> folder. It decides how much must be read again when the disk changes.</summary>
internal sealed class ProjectSource(string path)
{
    private static readonly TimeSpan LongestEvaluation = TimeSpan.FromMinutes(1);

    // File systems round their dates.
    private static readonly TimeSpan DateSlack = TimeSpan.FromSeconds(2);

    // Files that were there when the items were read, and that are no items.
    private readonly HashSet<string> _passedOver = [];
    private HashSet<string> _items = [];
    private List<string> _roots = [];
    private DateTime _readAt;
    private bool _needsItems = !ProjectSearch.IsProject(path) || ProjectSearch.MentionsPrompts(path);
    private bool _needsListings;

    public string Path => path;

    /// <summary>Null until there is a reason to read it.</summary>
    public ServedProject? Served { get; private set; }

    public bool IsStale => _needsItems || _needsListings;

    private string Folder => ProjectSearch.IsProject(path) ? Paths.Folder(path) : path;

    public bool Holds(string file) => Paths.IsUnder(file, Folder) || _roots.Exists(root => Paths.IsUnder(file, root));

    /// <summary>A file is opened or saved. That may be all that tells of a new one, where nothing watches the disk.</summary>
    public void NoteSeen(string file)
    {
        if (Served is null)
        {
            _needsItems |= Holds(file) && FormatRegistry.Reads(file);
        }
        else if (Holds(file) && File.GetLastWriteTimeUtc(file) > _readAt - DateSlack)
        {
            NoteChange(file, FormatRegistry.Reads(file) ? FileChange.Created : FileChange.Changed, isUnclaimed: false);
        }
    }

    /// <param name="changed">A file or a folder.</param>
    /// <param name="change">What a watcher says became of it.</param>
    /// <param name="isUnclaimed">It lies in no project's folders, so it may be the first match of any glob.</param>
    public void NoteChange(string changed, FileChange change, bool isUnclaimed)
    {
        if (IsBuildFile(changed))
        {
            _needsItems |= Served is not null || ProjectSearch.MentionsPrompts(path);
        }

        if (Served is null || (change == FileChange.Changed && Directory.Exists(changed)))
        {
            return;
        }

        Served.NoteSaved(changed);
        _needsListings = _needsListings || Served.Saved.IsListingStale(changed);
        if (!System.IO.Path.Exists(changed))
        {
            _passedOver.Remove(changed);
            _needsItems = _needsItems || _items.Any(item => Paths.IsUnder(item, changed));
        }
        else if (change != FileChange.Changed && !_items.Contains(changed) && (isUnclaimed || Holds(changed)) && MayBeItem(changed))
        {
            _needsItems |= Directory.Exists(changed) || _passedOver.Add(changed);
        }
    }

    /// <summary>Reads again what has changed. It gives what the user should know, if anything went wrong.</summary>
    public string? Refresh()
    {
        var needsItems = _needsItems;
        _needsItems = false;
        _needsListings = false;
        if (Served is not null && !needsItems)
        {
            Served = new(Served.Spec, Served.File, Served);
            return null;
        }

        _readAt = DateTime.UtcNow;
        var (spec, file, problem) = ReadItems();
        _items = [.. spec.Items.Select(item => item.Path)];
        _roots = [.. spec.Items.Select(item => item.Root).Distinct()];
        Served = new(spec, file, Served);
        return problem;
    }

    private (ProjectSpec Spec, ProjectFile? File, string? Problem) ReadItems()
    {
        if (!ProjectSearch.IsProject(path))
        {
            return Loose(path);
        }

        var file = ProjectFile.Read(path, LongestEvaluation);
        if (file.Warnings is not null)
        {
            return (file.Spec, file, null);
        }

        // As the tool's commands do, it falls back on the usual folder.
        var (spec, _, _) = Loose(Paths.Child(Folder, Workspace.UsualRoot));
        var cure = "Run 'dotnet build' to see why.";
        return (
            spec,
            null,
            $"MSBuild cannot evaluate {Paths.Name(path).Quoted()}, so its PromptFile items and settings are not used. {cure}"
        );
    }

    private static (ProjectSpec Spec, ProjectFile? File, string? Problem) Loose(string root)
    {
        var spec = new ProjectSpec(Paths.Folder(root), "", ValueList<PromptItem>.Empty) { HasAgents = true };
        try
        {
            return (Directory.Exists(root) ? spec with { Items = LooseItems.Find(root, isFolder: true, spec.Folder) } : spec, null, null);
        }
        catch (Failure e)
        {
            return (spec, null, e.Message);
        }
    }

    // A restore writes the imports of packages, which may bring fragments, to obj.
    private bool IsBuildFile(string file)
    {
        var isSettings = Paths.Extension(file) is ".props" or ".targets" or ".globalconfig" || Paths.Name(file) == ".globalconfig";
        var isOfBuild = Paths.Name(Paths.Folder(file)) == "obj";
        var isImported = isOfBuild ? Paths.IsUnder(file, Folder) : !HasPassedOverFolder(file);
        return ProjectSearch.IsProject(path) && (file == path || (isSettings && isImported));
    }

    private bool MayBeItem(string file)
    {
        var isUnderRoot = _roots.Exists(root => root != Paths.Folder(path) && Paths.IsUnder(file, root));
        var isLikely = isUnderRoot || FormatRegistry.Reads(file) || Directory.Exists(file);
        return isLikely && !HasPassedOverFolder(file) && !ProjectSearch.IsPassedOver(Paths.Name(file));
    }

    private bool HasPassedOverFolder(string file) =>
        Paths.Relative(Folder, Paths.Folder(file)).Split('/').Any(name => name != ".." && ProjectSearch.IsPassedOver(name));
}
