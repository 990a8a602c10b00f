using PromptGen.Compiler.Files;
using PromptGen.Compiler.Planning;
using PromptGen.Shared;

namespace PromptGen.Cli.Projects;

/// <summary>Makes the items for a file or folder that no project lists.</summary>
internal static class LooseItems
{
    // With no item to say so, the root is a folder named 'prompts' above the path, or else the nearest folder that is no prompt itself.
    public static ValueList<PromptItem> Find(string path, bool isFolder, string projectFolder)
    {
        var named = isFolder ? null : path;
        if (UsualRootAbove(path, projectFolder) is { } root)
        {
            return ItemsUnder(root, root, named);
        }

        var folder = isFolder ? path : Paths.Folder(path);
        var isVersion = IsVersion(Paths.Name(folder));
        var prompt = isVersion ? Paths.Folder(folder) : folder;
        if (prompt != projectFolder && (isVersion || HoldsOnePrompt(folder, isNamed: isFolder)))
        {
            return ItemsUnder(prompt, Paths.Folder(prompt), named);
        }

        return isFolder ? ItemsUnder(folder, folder, named) : new([new(path, folder)]);
    }

    private static string? UsualRootAbove(string path, string projectFolder)
    {
        var inProject = UserFiles.Upwards(path).TakeWhile(above => Paths.IsUnder(above, projectFolder) && Paths.Folder(above) != above);
        return inProject.FirstOrDefault(above => Paths.Name(above) == Workspace.UsualRoot && Directory.Exists(above));
    }

    private static bool IsVersion(string name) => Planner.VersionOf(name) is not null;

    private static bool HoldsOnePrompt(string folder, bool isNamed)
    {
        if (File.Exists(Paths.Child(folder, "system.md")))
        {
            return true;
        }

        return isNamed && Directory.EnumerateDirectories(folder).Any(inner => IsVersion(Path.GetFileName(inner)));
    }

    private static ValueList<PromptItem> ItemsUnder(string folder, string root, string? named)
    {
        var disk = new Disk([folder]);
        IReadOnlyList<FolderEntry> List(string inner)
        {
            var full = Paths.Combine(folder, inner);
            return disk.FaultOf(full)?.Kind == FaultKind.LinkLoop ? [] : disk.List(full);
        }

        if (Glob.Match(["**", "*"], List, ignoreCase: false) is not { } files)
        {
            throw Failure.Usage(
                $"{UserFiles.Shown(folder).Quoted()} holds more than {Glob.MostFolders.Grouped()} folders. Name the one with the prompts."
            );
        }

        var paths = files.Select(file => Paths.Child(folder, file)).Append(named).OfType<string>();
        return PromptItem.Merge(paths.Select(path => new PromptItem(path, root)));
    }
}
