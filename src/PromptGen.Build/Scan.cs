using System.Text;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Planning;
using PromptGen.Shared;

namespace PromptGen.Build;

/// <summary>A file that a scan read. The compiler is given only text, and only under a path that its command line can spell.</summary>
/// <param name="Path">The file.</param>
/// <param name="IsPassed">Whether the compiler is given it.</param>
/// <param name="IsUsed">Whether a prompt is made from it. An item need not be.</param>
internal sealed record ScannedFile(string Path, bool IsPassed, bool IsUsed);

/// <summary>
/// What parsing the prompts found, and hashes of all that it looked at. While those hashes hold, a build parses nothing.
/// They are hashes of content, because a file can be replaced by one of the same size and date.
/// </summary>
internal sealed record Scan(List<ScannedFile> Files, List<string> Folders, List<string> AllowedFolders, bool HasBudgets, bool HasGlobs)
{
    /// <summary>It changes with anything that the generator is given.</summary>
    public string Stamp => SpecHash + ContentHash;

    private string SpecHash { get; init; } = "";

    private string ContentHash { get; init; } = "";

    private string ListingHash { get; init; } = "";

    public static (Scan Scan, Manifest Manifest) Run(ProjectSpec spec, CancellationToken cancellation)
    {
        var disk = new Disk(spec);
        var all = GatherAll(new(spec, disk), disk, cancellation);
        var used = new HashSet<string>(disk.FilesRead);

        // The other items go along too, so that an include typed in the editor finds them without a build.
        var items = spec.Items.Where(item => !Planner.IsHidden(item)).Select(item => item.Path);
        var paths = items.Concat(disk.FilesRead).Distinct().OrderBy(path => path, StringComparer.Ordinal).ToList();
        var files = paths.ConvertAll(disk.Read);
        var links = all.SelectMany(sources => sources.Links).ToList();
        var unresolved = links.Select(link => link.Value.Resolution).Where(resolution => !resolution.IsFound);
        var scan = new Scan(
            files.ConvertAll(file => new ScannedFile(file.Path, file.Fault is null && CanBePassed(file), used.Contains(file.Path))),
            [.. disk.FoldersListed.OrderBy(path => path, StringComparer.Ordinal)],
            [.. spec.AllowedFolders],
            HasBudgets: files.Exists(file => file.Text.Contains("token_budget")),
            HasGlobs: links.Exists(link => link.Key.Kind == ReferenceKind.Glob && link.Key.Spellings.Any(Glob.HasWildcard))
        );
        var read = files.Select(file => new KnownPath(file.Path, Fault: file.Fault) { Text = CanBePassed(file) ? null : file.Text });
        var known = read.Concat(unresolved.SelectMany(PathsNamedBy));
        var faultsFirst = known.GroupBy(path => path.Path).Select(same => same.OrderBy(path => path.Fault is null).First());
        return (scan.Hashed(disk) with { SpecHash = HashOf(spec) }, new(spec, faultsFirst.ToValueList()));
    }

    /// <summary>The scan that <paramref name="saved"/> holds, if no file or folder that it looked at has changed.</summary>
    public static Scan? IfUnchanged(string? saved)
    {
        var rows = Rows.Parse(saved ?? "").ToList();
        if (rows.FirstOrDefault() is not { Length: 5 } head || !rows.Skip(1).All(row => row.Length == 3))
        {
            return null;
        }

        var unhashed = new Scan([], [], [], HasBudgets: head[3] == bool.TrueString, HasGlobs: head[4] == bool.TrueString);
        foreach (var row in rows.Skip(1))
        {
            unhashed.Add(row);
        }

        var disk = new Disk(unhashed.AllowedFolders);
        Parallel.For(0, unhashed.Files.Count, index => disk.ReadBytes(unhashed.Files[index].Path));
        var scan = unhashed.Hashed(disk) with { SpecHash = head[0] };
        return scan.ContentHash == head[1] && scan.ListingHash == head[2] ? scan : null;
    }

    /// <summary>Whether it was made for these items and settings, by this version.</summary>
    public bool IsOf(ProjectSpec spec) => SpecHash == HashOf(spec);

    public override string ToString()
    {
        var text = new StringBuilder();
        text.AddRow(SpecHash, ContentHash, ListingHash, HasBudgets.ToString(), HasGlobs.ToString());
        Files.ForEach(file => text.AddRow(file.IsPassed ? "text" : "other", file.Path, file.IsUsed ? "used" : null));
        Folders.ForEach(folder => text.AddRow("folder", folder, null));
        AllowedFolders.ForEach(folder => text.AddRow("allowed", folder, null));
        return text.ToString();
    }

    // MSBuild leaves the other cores idle meanwhile.
    private static PromptSources[] GatherAll(Project project, Disk disk, CancellationToken cancellation)
    {
        var gatherer = new SourceGatherer(project, disk.Read, cancellation);
        var all = new PromptSources[project.Units.Count];
        Parallel.For(0, all.Length, new() { CancellationToken = cancellation }, index =>
            all[index] = gatherer.Gather(project.Units[index])
        );
        return all;
    }

    private static IEnumerable<KnownPath> PathsNamedBy(Resolution resolution) =>
        resolution.Paths.Select(path => new KnownPath(path, IsFolder: resolution.Outcome != Outcome.Missing, resolution.Fault));

    private static bool CanBePassed(SourceFile file) => !file.Path.Any(c => c == '"' || char.IsControl(c));

    private static string HashOf(ProjectSpec spec)
    {
        using var hasher = new Hasher();
        hasher.Add(typeof(Manifest).Module.ModuleVersionId.ToString());
        hasher.Add(new Manifest(spec, ValueList<KnownPath>.Empty).ToString());
        return hasher.Finish();
    }

    private void Add(string[] row)
    {
        switch (row[0])
        {
            case "folder":
                Folders.Add(row[1]);
                break;
            case "allowed":
                AllowedFolders.Add(row[1]);
                break;
            default:
                Files.Add(new(row[1], IsPassed: row[0] == "text", IsUsed: row[2] == "used"));
                break;
        }
    }

    private Scan Hashed(Disk disk)
    {
        using var content = new Hasher();
        foreach (var file in Files)
        {
            var (bytes, fault) = disk.ReadBytes(file.Path);
            content.Add(file.Path + fault?.Kind);
            content.Add(bytes);
        }

        using var listing = new Hasher();
        foreach (var folder in Folders)
        {
            listing.Add(string.Join("/", disk.List(folder).Select(entry => entry.IsFolder ? entry.Name + "/" : entry.Name)));
        }

        return this with
        {
            ContentHash = content.Finish(),
            ListingHash = listing.Finish(),
        };
    }
}
