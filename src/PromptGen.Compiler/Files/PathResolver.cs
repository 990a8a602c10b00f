using System.Collections.Concurrent;
using PromptGen.Shared;

namespace PromptGen.Compiler.Files;

/// <summary>Finds the files that a path in a prompt means. It compares names itself, so every file system gives one answer.</summary>
internal sealed class PathResolver(ProjectSpec project, IFileTree tree)
{
    private static readonly bool[] ExactThenAnyCase = [false, true];

    private readonly List<string> _allowed = [.. project.AllowedFolders.OrderByDescending(folder => folder.Length)];
    private readonly ConcurrentDictionary<string, Listing> _listings = new();
    private readonly ConcurrentDictionary<(string, string, string, string, ReferenceKind, bool), Resolution> _answers = new();

    public Resolution Resolve(FileReference reference, PromptItem prompt)
    {
        if (reference.Kind == ReferenceKind.Given)
        {
            return Resolution.Of(Outcome.Found, reference.Spellings[0]);
        }

        var namer = reference.Span.File.Path;
        var key = (
            Paths.Folder(prompt.Path),
            reference.SkipsOwnFile ? namer : Paths.Folder(namer),
            prompt.Root,
            string.Join("\0", reference.Spellings),
            reference.Kind,
            reference.FromProject
        );
        if (_answers.TryGetValue(key, out var known))
        {
            return known;
        }

        var candidates = FoldersFor(reference, prompt).SelectMany(folder => reference.Spellings.Select(path => (folder, path)));
        var answer = Search(reference, [.. candidates]);
        _answers[key] = answer;
        return answer;
    }

    /// <summary>The folders that a path may start at, in the order in which they are tried.</summary>
    public IEnumerable<string> FoldersFor(FileReference reference, PromptItem prompt)
    {
        var beside = Paths.Folder(reference.Span.File.Path);
        IEnumerable<string> folders = reference switch
        {
            { Kind: ReferenceKind.Companion } => [beside],
            { FromProject: true } => [project.Folder],
            _ => [Paths.Folder(prompt.Path), beside, prompt.Root, project.Folder, .. project.IncludeFolders],
        };
        return folders.Distinct();
    }

    /// <summary>Drops the answers so far. In an editor, each half-typed path would otherwise be kept for good.</summary>
    public void Forget() => _answers.Clear();

    /// <summary>The file of this name in a folder, in any letter case.</summary>
    public string? FileIn(string folder, string name) =>
        ListingOf(folder).Find(name, ignoreCase: true) is { IsFolder: false } entry ? Paths.Child(folder, entry.Name) : null;

    private Resolution Search(FileReference reference, List<(string Folder, string Path)> candidates)
    {
        Resolution? obstacle = null;
        foreach (var ignoreCase in ExactThenAnyCase)
        {
            foreach (var (folder, path) in candidates)
            {
                var result = FindFile(Paths.Combine(folder, path), ignoreCase);
                if (!result.IsFound && reference.Kind == ReferenceKind.Glob && Glob.HasWildcard(path))
                {
                    result = FindMatches(folder, path, ignoreCase);
                    result = reference.SkipsOwnFile ? result.Without(reference.Span.File.Path) : result;
                }

                // A file outside the allowed folders must not hide one that a later folder has.
                if (result.IsFound && AnchorOf(result.Paths[0]) is not null)
                {
                    var isInOtherCase = ignoreCase && reference.Kind != ReferenceKind.Companion;
                    return isInOtherCase ? result with { Outcome = Outcome.FoundInOtherCase } : result;
                }

                if (result.Outcome == Outcome.Refused && AnchorOf(result.Paths[0]) is not null)
                {
                    return result;
                }

                if (result.Outcome != Outcome.Missing)
                {
                    obstacle ??= result;
                }
            }
        }

        if (reference.Kind == ReferenceKind.Companion)
        {
            return Resolution.Nothing;
        }

        return obstacle ?? ExplainMissing(candidates.ConvertAll(candidate => Paths.Combine(candidate.Folder, candidate.Path)));
    }

    private Resolution ExplainMissing(List<string> paths)
    {
        if (paths.TrueForAll(path => AnchorOf(path) is null))
        {
            return new(Outcome.Refused, ValueList<string>.Empty, new(FaultKind.Outside));
        }

        var near = paths.Select(FindNear).FirstOrDefault(path => path is not null);
        return near is null ? Resolution.Nothing : Resolution.Of(Outcome.Missing, near);
    }

    private Resolution FindFile(string path, bool ignoreCase)
    {
        if (Walk(path, (listing, name, _) => listing.Find(name, ignoreCase)) is not var (found, isFolder))
        {
            return Resolution.Nothing;
        }

        return Resolution.Of(isFolder ? Outcome.Folder : Outcome.Found, found);
    }

    private string? FindNear(string path)
    {
        if (AnchorOf(path) is null || Glob.HasWildcard(path))
        {
            return null;
        }

        var near = Walk(path, (listing, name, isLast) => listing.Near(name, isFolder: !isLast));
        return near is { IsFolder: false } file ? file.Path : null;
    }

    private Resolution FindMatches(string folder, string pattern, bool ignoreCase)
    {
        var (spelled, segments) = Glob.Split(pattern);
        if (Walk(Paths.Combine(folder, spelled), (listing, name, _) => listing.Find(name, ignoreCase)) is not (var start, true))
        {
            return Resolution.Nothing;
        }

        Resolution? refusal = null;
        var matches = Glob.Match(
            segments,
            relative =>
            {
                var path = Paths.Combine(start, relative);
                if (refusal is null && tree.FaultOf(path) is { } fault)
                {
                    refusal = Resolution.Of(Outcome.Refused, path, fault);
                }

                return refusal is null ? ListingOf(path).Entries : [];
            },
            ignoreCase
        );
        return refusal
            ?? matches switch
            {
                null => Resolution.Of(Outcome.Refused, start, new(FaultKind.TooLarge)),
                [] => Resolution.Nothing,
                _ => new(Outcome.Found, matches.Select(match => Paths.Child(start, match)).ToValueList()),
            };
    }

    // Goes down from the allowed folder that holds the path, choosing an entry for each name.
    private (string Path, bool IsFolder)? Walk(string path, Func<Listing, string, bool, FolderEntry?> choose)
    {
        var current = AnchorOf(path) ?? Paths.Folder(path);
        var isFolder = true;
        var names = path[current.Length..].Split(['/'], StringSplitOptions.RemoveEmptyEntries);
        for (var i = 0; i < names.Length; i++)
        {
            if (!isFolder || choose(ListingOf(current), names[i], i == names.Length - 1) is not { } entry)
            {
                return null;
            }

            current = Paths.Child(current, entry.Name);
            isFolder = entry.IsFolder;
        }

        return (current, isFolder);
    }

    private string? AnchorOf(string path) => _allowed.Find(folder => Paths.IsUnder(path, folder));

    private Listing ListingOf(string folder) => _listings.GetOrAdd(folder, path => new(tree.List(path)));
}
