using PromptGen.Shared;

namespace PromptGen.Cli.Output;

/// <summary>The folder from which a CI system names files. It knows a file only by its path with links followed.</summary>
internal sealed class SourceRoot
{
    private SourceRoot(string folder) => Folder = folder;

    public string Folder { get; }

    /// <summary>The root of the repository that holds a path. With none it is GitHub's workspace, or else the current folder.</summary>
    public static SourceRoot Of(string path)
    {
        var real = Real(path);

        // In a worktree or a submodule, .git is a file.
        if (UserFiles.Upwards(real).FirstOrDefault(folder => Path.Exists(Paths.Child(folder, ".git"))) is { } repository)
        {
            return new(repository);
        }

        // On a runner with no git, a checkout is a plain download.
        var named = Environment.GetEnvironmentVariable("GITHUB_WORKSPACE");
        var workspace = string.IsNullOrEmpty(named) ? null : Real(UserFiles.Full(named));
        return new(workspace is not null && Paths.IsUnder(real, workspace) ? workspace : Real(UserFiles.Here));
    }

    /// <summary>The path from the root or, for a file outside it, the full path.</summary>
    public string NameOf(string path)
    {
        var inside = new[] { Real(path), path }.FirstOrDefault(spelling => Paths.IsUnder(spelling, Folder));
        return inside is null ? path : Paths.Relative(Folder, inside);
    }

    private static string Real(string path) => Links.RealPath(path) ?? path;
}
