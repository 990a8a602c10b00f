using System.Collections.Concurrent;
using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Compiler.Formats;

namespace PromptGen.Cli.Lsp.State;

/// <summary>All that is served. Any thread may report a change; the rest belongs to the one that does the work.</summary>
internal sealed class Solution
{
    private readonly ConcurrentQueue<Action> _changes = [];
    private readonly HashSet<string> _folders = [];
    private readonly HashSet<string> _aroundFiles = [];
    private List<ProjectSource> _sources = [];
    private bool _needsSearch;

    public IReadOnlyList<ProjectSource> Sources => _sources;

    public IEnumerable<ServedProject> Projects => _sources.Select(source => source.Served).OfType<ServedProject>();

    public void AddFolder(string folder) => _changes.Enqueue(() => _needsSearch |= _folders.Add(folder));

    public void RemoveFolder(string folder) => _changes.Enqueue(() => _needsSearch |= _folders.Remove(folder));

    public void NoteSeen(string file) => _changes.Enqueue(() => See(file));

    public void NoteChange(string path, FileChange change) => _changes.Enqueue(() => Change(path, change));

    /// <summary>For when a watcher has lost count.</summary>
    public void NoteUnknownChanges() =>
        _changes.Enqueue(() =>
        {
            _sources = [];
            _needsSearch = true;
        });

    /// <summary>Takes in the changes so far. It gives whether the set of files changed, and what the user should know.</summary>
    public (bool HasChanged, IReadOnlyList<string> Problems) Refresh()
    {
        var before = _sources;
        while (_changes.TryDequeue(out var apply))
        {
            apply();
        }

        SearchIfNeeded();
        var stale = _sources.FindAll(source => source.IsStale);
        var problems = new ConcurrentQueue<string?>();
        Parallel.ForEach(stale, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, source =>
            problems.Enqueue(source.Refresh())
        );
        return (stale.Count > 0 || before != _sources, [.. problems.OfType<string>()]);
    }

    /// <summary>A package's files never change, and an editor that watches does so only in the workspace.</summary>
    public List<string> FoldersToWatch(bool clientWatches)
    {
        var own = Projects.SelectMany(project => project.Spec.AllowedFolders.Where(folder => project.Spec.PackageFolderOf(folder) is null));
        var loose = _sources.Where(source => !ProjectSearch.IsProject(source.Path)).Select(source => source.Path);
        var outside = own.Except(loose.Select(Paths.Folder))
            .Concat(loose)
            .Where(folder => !_folders.Any(top => Paths.IsUnder(folder, top)));
        return [.. outside.Concat(clientWatches ? [] : _folders)];
    }

    // Reading a project runs MSBuild, so a file from outside the workspace's folders brings in none.
    private void See(string file)
    {
        if (_folders.Count == 0 && FormatRegistry.Reads(file) && ProjectSearch.Around(file) is { } around)
        {
            _needsSearch |= _aroundFiles.Add(around);
        }

        var isInNewPromptsFolder =
            !_sources.Exists(source => source.Holds(file)) && UserFiles.Upwards(file).Any(ProjectSearch.IsPromptsFolder);
        _needsSearch |= isInNewPromptsFolder;
        SearchIfNeeded();
        _sources.ForEach(source => source.NoteSeen(file));
    }

    private void Change(string path, FileChange change)
    {
        var isUnclaimed = !_sources.Exists(source => source.Holds(path));
        _needsSearch |= change != FileChange.Changed && MayChangeSources(path);
        _sources.ForEach(source => source.NoteChange(path, change, isUnclaimed));
    }

    private bool MayChangeSources(string path)
    {
        var folder = _folders.FirstOrDefault(candidate => Paths.IsUnder(path, candidate));
        if (folder is not null && Paths.Relative(folder, path).Split('/').Any(ProjectSearch.IsPassedOver))
        {
            return false;
        }

        return ProjectSearch.IsProject(path) || Directory.Exists(path) || _sources.Exists(source => Paths.IsUnder(source.Path, path));
    }

    private void SearchIfNeeded()
    {
        if (!_needsSearch)
        {
            return;
        }

        _needsSearch = false;
        var known = _sources.ToDictionary(source => source.Path);
        var found = _folders.SelectMany(ProjectSearch.In).Concat(_aroundFiles.Where(Path.Exists)).Distinct().Order(StringComparer.Ordinal);
        _sources = [.. found.Select(path => known.GetValueOrDefault(path) ?? new(path))];
    }
}
