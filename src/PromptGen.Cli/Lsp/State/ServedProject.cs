using PromptGen.Build;
using PromptGen.Cli.Projects;
using PromptGen.Compiler;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;

namespace PromptGen.Cli.Lsp.State;

/// <summary>A project, or a <c>prompts</c> folder, that is kept compiled. An update compiles only what changed.</summary>
internal sealed class ServedProject
{
    private Dictionary<PromptSources, Checked> _checked = [];
    private IReadOnlyList<PromptSources>? _gathered;
    private List<Checked>? _combined;
    private IReadOnlyList<Diagnostic> _ofPrompts = [];
    private IReadOnlyList<Diagnostic> _ofLock = [];
    private IReadOnlyList<CompileResult>? _drafts;
    private OpenFiles _open = OpenFiles.None;
    private bool _isStale = true;
    private bool _isLockStale = true;
    private bool _isSound;

    /// <param name="spec">Its items.</param>
    /// <param name="file">Its settings, where MSBuild has read them.</param>
    /// <param name="earlier">An earlier reading of it, whose work is used again.</param>
    public ServedProject(ProjectSpec spec, ProjectFile? file, ServedProject? earlier = null)
    {
        File = file;
        Saved = new(spec, earlier?.Saved);
        Project = new(spec, Saved.Disk);
        _checked = earlier?._checked ?? _checked;
    }

    public ProjectFile? File { get; }

    public Project Project { get; }

    public ProjectSpec Spec => Project.Spec;

    public SavedFiles Saved { get; }

    public IReadOnlyList<CompileResult> Results { get; private set; } = [];

    /// <summary>Before budgets, the lock and the project's settings for warnings.</summary>
    public IReadOnlyList<Diagnostic> OfCompiler { get; private set; } = [];

    /// <summary>What <c>promptgen check</c> would report if the open documents were saved.</summary>
    public IEnumerable<Diagnostic> Diagnostics =>
        _ofPrompts.Concat(_ofLock).Select(found => File?.Warnings is { } warnings ? warnings.Apply(found) : found).OfType<Diagnostic>();

    /// <summary>The items that no prompt reads, such as a new fragment, each compiled by itself. A build reports on none.</summary>
    public IReadOnlyList<CompileResult> Drafts => _drafts ??= CompileDrafts();

    // A file that the build cannot decode, or may not read, is at fault however well the editor shows it.
    public SourceFile Read(string path)
    {
        var saved = Saved.Read(path);
        return saved.Fault is null or { Kind: FaultKind.Unreadable } && _open[path] is { } open ? open.Source : saved;
    }

    public void NoteSaved(string path)
    {
        _isStale |= Saved.Forget(path);
        _isLockStale |= path == File?.Lock?.Path;
    }

    /// <summary>Gives whether any prompt is compiled anew. After a cancellation, the next call goes on from what was done.</summary>
    public bool Update(OpenFiles open, CancellationToken cancellation)
    {
        _isStale |= open != _open;
        _open = open;
        if (!_isStale)
        {
            return false;
        }

        _drafts = null;
        Project.Resolver.Forget();
        _gathered = new SourceGatherer(Project, Read, cancellation).GatherAll(_gathered);
        var all = _gathered.Select(sources => Check(sources, cancellation)).ToList();
        _isStale = false;
        if (_combined?.SequenceEqual(all) == true)
        {
            return false;
        }

        Combine(all);
        return true;
    }

    /// <summary>Gives whether the lock's diagnostics changed. It hashes every prompt, so it comes after the rest is published.</summary>
    public bool UpdateLock()
    {
        if (!_isLockStale || File?.Lock is not { } gate)
        {
            return false;
        }

        var before = _ofLock;
        _isLockStale = false;
        _ofLock = [.. gate.CheckAll(() => _isSound ? new(Project, Read, Results) : null)];
        return !before.SequenceEqual(_ofLock);
    }

    /// <summary>Compiles a prompt by itself, with some of its files replaced. Nothing of it is kept.</summary>
    public CompileResult Try(PromptUnit unit, IReadOnlyList<SourceFile> replaced, CancellationToken cancellation)
    {
        var byPath = replaced.ToDictionary(file => file.Path);
        var gatherer = new SourceGatherer(Project, path => byPath.GetValueOrDefault(path) ?? Read(path), cancellation);
        return PromptCompiler.CompileStrictly(gatherer.Gather(unit), cancellation);
    }

    private Checked Check(PromptSources sources, CancellationToken cancellation)
    {
        if (!_checked.TryGetValue(sources, out var known))
        {
            var result = PromptCompiler.Compile(sources, cancellation);
            var overruns = new DiagnosticBag();
            if (result.Prompt is { Unit.IsKept: false } prompt)
            {
                new Budgets(TokenCounter.Count, Spec.Display).Check(prompt, overruns, cancellation);
            }

            known = new(result, [.. overruns]);
            _checked[sources] = known;
        }

        return known;
    }

    private void Combine(List<Checked> all)
    {
        var (results, diagnostics) = PromptCompiler.Combine(Project, all.ConvertAll(each => each.Result));
        var overruns = all.Where((_, i) => results[i].Prompt is not null).SelectMany(each => each.Overruns);
        Results = results;
        OfCompiler = diagnostics;
        _combined = all;
        _ofPrompts = [.. diagnostics, .. overruns];
        _isSound = !diagnostics.Any(diagnostic => diagnostic.Rule.IsError);
        _isLockStale |= File?.Lock?.IsLocked == true;
        _checked = new(all.Count);
        all.ForEach(each => _checked[each.Result.Sources] = each);
    }

    private List<CompileResult> CompileDrafts()
    {
        var sources = Results.Where(result => result.Prompt is not null).Select(result => result.Sources).ToList();
        var others = sources.SelectMany(each =>
            each.OtherFiles.Select(target => (Item: each.Unit.Lead with { Path = target.File.Path }, target.Document))
        );
        var own = sources.SelectMany(each => each.Parts).Select(part => part.File.Path).ToHashSet();
        var used = sources.SelectMany(each => each.Inputs.OfType<SourceFile>()).Select(file => file.Path).ToHashSet();

        // A script that another one starts has variables of its own, with or without a class.
        var started = others
            .Where(other => other.Document is { IsIncluded: false } && !own.Contains(other.Item.Path))
            .Select(other => other.Item);
        var unused = Spec.Items.Where(item => !used.Contains(item.Path) && !Planner.IsHidden(item) && !Planner.IsReadMe(item));
        var drafts = unused.Where(item => item.Syntax is not null || FormatRegistry.Reads(item.Path));
        return
        [
            .. drafts.Concat(started).DistinctBy(item => item.Path).Select(item => Try(Workspace.UnitByItself(item, Spec), [], default)),
        ];
    }

    private sealed class Checked(CompileResult result, IReadOnlyList<Diagnostic> overruns)
    {
        public CompileResult Result => result;

        public IReadOnlyList<Diagnostic> Overruns => overruns;
    }
}
