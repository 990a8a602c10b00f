using PromptGen.Cli.Projects;

namespace PromptGen.Cli.Lsp.State;

/// <summary>Finds what a workspace folder has to serve.</summary>
internal static class ProjectSearch
{
    private static readonly EnumerationOptions WithoutLinks = new() { AttributesToSkip = FileAttributes.ReparsePoint };
    private static readonly string[] SharedBuildFiles = ["Directory.Build.props", "Directory.Build.targets"];

    /// <summary>The projects in and above a folder or, with none, its <c>prompts</c> folders.</summary>
    public static IReadOnlyList<string> In(string folder)
    {
        var folders = FoldersUnder(folder);
        var inside = folders.SelectMany(inner => Entries(() => Directory.GetFiles(inner + "/", "*.csproj", new EnumerationOptions())));
        List<string> projects = [.. inside.Append(ProjectFile.Nearest(folder)).OfType<string>().Distinct()];
        if (projects.Count > 0)
        {
            return projects;
        }

        var roots = folders.FindAll(IsPromptsFolder);
        return roots.FindAll(root => !roots.Exists(outer => outer != root && Paths.IsUnder(root, outer)));
    }

    /// <summary>For an editor that has opened a file and no folder.</summary>
    public static string? Around(string file) =>
        ProjectFile.Nearest(Paths.Folder(file)) ?? UserFiles.Upwards(Paths.Folder(file)).FirstOrDefault(IsPromptsFolder);

    public static bool IsProject(string path) => Paths.Extension(path) == ".csproj";

    public static bool IsPromptsFolder(string path) => Paths.Name(path) == Workspace.UsualRoot;

    /// <summary>Whether a folder holds what tools make or keep, and no prompts.</summary>
    public static bool IsPassedOver(string name) => name is "bin" or "obj" or "node_modules" or ['.', ..];

    /// <summary>MSBuild takes a second for each project, so one with no sign of PromptGen waits until a file of it is opened.</summary>
    public static bool MentionsPrompts(string project) =>
        BuildTexts(project).Any(text => Mentions(text, "PromptFile") || Mentions(text, "PromptGen"));

    /// <summary>The text of a project, and of the files above it that MSBuild imports by itself.</summary>
    public static IEnumerable<string> BuildTexts(string project)
    {
        var shared = UserFiles
            .Upwards(Paths.Folder(project))
            .SelectMany(above => SharedBuildFiles.Select(name => Paths.Child(above, name)));
        return shared.Prepend(project).Select(TextOf);
    }

    /// <summary>Empty where there is no such file.</summary>
    public static string TextOf(string path)
    {
        try
        {
            return new FileInfo(path) is { Exists: true, Length: > 0 and <= Limits.FileBytes } ? File.ReadAllText(path) : "";
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    private static bool Mentions(string text, string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);

    private static List<string> FoldersUnder(string top)
    {
        List<string> folders = [top];
        for (var i = 0; i < folders.Count && folders.Count < Shared.Glob.MostFolders; i++)
        {
            var folder = folders[i];
            var inner = Entries(() => Directory.GetDirectories(folder + "/", "*", WithoutLinks));
            folders.AddRange(inner.Where(path => !IsPassedOver(Paths.Name(path))));
        }

        return folders;
    }

    private static IEnumerable<string> Entries(Func<string[]> list)
    {
        try
        {
            return list().Select(Paths.Normalize).Order(StringComparer.Ordinal);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
