using PromptGen.Compiler.Files;
using PromptGen.Compiler.Linking;

namespace PromptGen.Compiler;

/// <summary>Moves a prompt's files to folders that are the same on every machine, and that show the same paths in its text.</summary>
internal static class PortablePaths
{
    private const string Packages = "/packages";

    /// <summary>Gives each path its new place. None moves where a lookup would change, as that of a full path does.</summary>
    public static Func<string, string> For(PromptSources sources, IReadOnlyList<string> files)
    {
        var project = sources.Project;
        var outside = files.Concat(sources.Edition.Parts.Select(part => part.Item.Root)).Concat(UsedFolders(project, files));
        var depth = outside
            .Where(path => project.PackageFolderOf(path) is null)
            .Max(path => LevelsUp(Paths.Relative(project.Folder, path)));
        var folder = string.Concat(Enumerable.Repeat("/_", depth)) + "/_project";

        string Move(string path)
        {
            if (project.PackageRoot is { } root && (path == root || project.PackageFolderOf(path) is not null))
            {
                return Paths.Combine(Packages, Paths.Relative(root, path));
            }

            return Paths.Combine(folder, Paths.Relative(project.Folder, path));
        }

        return KeepsLookups(sources, files, Move) ? Move : path => path;
    }

    /// <summary>The project with only what these files need.</summary>
    public static ProjectSpec Move(PromptSources sources, IReadOnlyList<string> files, Func<string, string> move)
    {
        var project = sources.Project;
        var items = sources.Edition.Parts.Select(part => part.Item with { Path = move(part.Item.Path), Root = move(part.Item.Root) });

        // A file can be allowed only as it lies under the root of another item.
        var roots = project.Items.Select(item => item.Root).Distinct().Where(root => !Paths.IsUnder(root, project.Folder));
        var otherRoots = roots.Where(root => files.Any(file => Paths.IsUnder(file, root)));
        var folders = UsedFolders(project, files).Concat(otherRoots).Distinct().ToList();
        var hasPackages = folders.Exists(folder => project.PackageFolderOf(folder) is not null);
        return new(move(project.Folder), "", items.ToValueList())
        {
            IncludeFolders = folders.Select(move).ToValueList(),
            PackageRoot = hasPackages && project.PackageRoot is { } packages ? move(packages) : null,
        };
    }

    private static IEnumerable<string> UsedFolders(ProjectSpec project, IReadOnlyList<string> files) =>
        project.IncludeFolders.Where(folder => files.Any(file => Paths.IsUnder(file, folder)));

    private static int LevelsUp(string relative) => relative.Split('/').TakeWhile(name => name == "..").Count();

    private static bool KeepsLookups(PromptSources sources, IReadOnlyList<string> files, Func<string, string> move)
    {
        var moved = Move(sources, files, move);
        var resolver = new PathResolver(moved, new MemoryTree(files.Select(path => new KnownPath(move(path)))));
        bool IsKept(FileReference reference, Resolution before)
        {
            var namer = new SourceFile(move(reference.Span.File.Path), "");
            return resolver.Resolve(reference with { Span = namer.Top }, moved.Items[0]).Paths.SequenceEqual(before.Paths.Select(move));
        }

        return sources.Links.All(link => !link.Value.Resolution.IsFound || IsKept(link.Key, link.Value.Resolution));
    }
}
