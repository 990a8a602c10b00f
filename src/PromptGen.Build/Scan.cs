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
internal sealed record Scan(List<ScannedFile> Files, List<string> Folders, bool HasBudgets, bool HasGlobs)
{
    public string ContentHash { get; private init; } = "";

    public string ListingHash { get; private init; } = "";

    public static (Scan Scan, Manifest Manifest) Run(ProjectSpec spec, Disk disk, CancellationToken cancellation)
    {
        var all = new SourceGatherer(new Project(spec, disk), disk.Read, cancellation).GatherAll();
        var used = new HashSet<string>(disk.FilesRead);

        // The other items go along too, so that an include typed in the editor finds them without a build.
        var items = spec.Items.Where(item => !Planner.IsHidden(item)).Select(item => item.Path);
        var paths = items.Concat(disk.FilesRead).Distinct().OrderBy(path => path, StringComparer.Ordinal).ToList();
        var files = paths.ConvertAll(disk.Read);
        var links = all.SelectMany(sources => sources.Links).ToList();
        var unresolved = links.Select(link => link.Value.Resolution).Where(resolution => !resolution.IsFound);
        var scan = new Scan(
            files.ConvertAll(file => new ScannedFile(file.Path, file.Fault is null && CanBePassed(file), used.Contains(file.Path))),
            [.. disk.FoldersListed],
            HasBudgets: files.Exists(file => file.Text.Contains("token_budget")),
            HasGlobs: links.Exists(link => link.Key.Kind == ReferenceKind.Glob && link.Key.Spellings.Any(Glob.HasWildcard))
        );
        var read = files.Select(file => new KnownPath(file.Path, Fault: file.Fault) { Text = CanBePassed(file) ? null : file.Text });
        var known = read.Concat(unresolved.SelectMany(PathsNamedBy));
        var faultsFirst = known.GroupBy(path => path.Path).Select(same => same.OrderBy(path => path.Fault is null).First());
        return (scan.Hashed(spec, disk), new(spec, faultsFirst.ToValueList()));
    }

    /// <summary>The scan that <paramref name="saved"/> holds, if nothing that it looked at has changed.</summary>
    public static Scan? Reuse(string? saved, ProjectSpec spec, Disk disk)
    {
        var rows = Rows.Parse(saved ?? "").ToList();
        if (rows.FirstOrDefault() is not { Length: 4 } head || !rows.Skip(1).All(row => row.Length == 3))
        {
            return null;
        }

        var byIsFolder = rows.Skip(1).ToLookup(row => row[0] == "folder");
        var files = byIsFolder[false].Select(row => new ScannedFile(row[1], IsPassed: row[0] == "text", IsUsed: row[2] == "used"));
        var folders = byIsFolder[true].Select(row => row[1]);
        var unhashed = new Scan([.. files], [.. folders], HasBudgets: head[2] == bool.TrueString, HasGlobs: head[3] == bool.TrueString);
        var scan = unhashed.Hashed(spec, disk);
        return scan.ContentHash == head[0] && scan.ListingHash == head[1] ? scan : null;
    }

    public override string ToString()
    {
        var text = new StringBuilder();
        text.AddRow(ContentHash, ListingHash, HasBudgets.ToString(), HasGlobs.ToString());
        Files.ForEach(file => text.AddRow(file.IsPassed ? "text" : "other", file.Path, file.IsUsed ? "used" : null));
        Folders.ForEach(folder => text.AddRow("folder", folder, null));
        return text.ToString();
    }

    private static IEnumerable<KnownPath> PathsNamedBy(Resolution resolution) =>
        resolution.Paths.Select(path => new KnownPath(path, IsFolder: resolution.Outcome != Outcome.Missing, resolution.Fault));

    private static bool CanBePassed(SourceFile file) => !file.Path.Any(c => c == '"' || char.IsControl(c));

    private Scan Hashed(ProjectSpec spec, Disk disk)
    {
        using var content = new Hasher();
        content.Add(typeof(Manifest).Module.ModuleVersionId.ToString());
        content.Add(new Manifest(spec, ValueList<KnownPath>.Empty).ToString());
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
