using PromptGen.Cli.Projects;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Model;
using PromptGen.Shared;

namespace PromptGen.Cli.Running.Prompts;

/// <summary>Finds the prompt that a name stands for, from the place of another prompt.</summary>
internal sealed class PromptFinder(Workspace workspace, PromptUnit from)
{
    private const string RolesFolder = "roles";

    private IEnumerable<string> Folders
    {
        get
        {
            var project = workspace.Project.Spec;
            var usualRoot = Paths.Child(project.Folder, Workspace.UsualRoot);
            return new[] { Paths.Folder(from.Lead.Path), from.Lead.Root, usualRoot }.Concat(project.AllowedFolders).Distinct();
        }
    }

    /// <summary>For a name on the command line, which may be any file.</summary>
    public string FindTyped(string name) => AsFile(name) ?? Find(name) ?? throw Missing(name, "--pipeline");

    /// <inheritdoc cref="FindTyped"/>
    public string FindRole(string name)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw Failure.Usage("--role is empty. Give it a prompt's name.");
        }

        return AsFile(name) ?? Find($"{RolesFolder}/{name}") ?? Find(name) ?? throw Missing(name, "--role");
    }

    /// <summary>For a name in the prompt, which reaches only the folders that its includes do.</summary>
    public string FindNamed(string name)
    {
        var owner = UserFiles.Shown(from.Lead.Path).Quoted();
        var path = Find(name) ?? throw Missing(name, owner);
        var real = Links.RealPath(path) ?? "";
        if (!workspace.Project.Spec.AllowedFolders.Any(folder => Paths.IsUnder(real, Links.RealPath(folder) ?? folder)))
        {
            throw new Failure(
                ExitCode.Invalid,
                $"{owner} names the prompt {name.Quoted()}, which is outside the project folder and the prompt roots. To allow its folder, add -I DIR."
            );
        }

        return path;
    }

    private static string? AsFile(string name) => File.Exists(UserFiles.Full(name)) ? UserFiles.Full(name) : null;

    private string? Find(string name)
    {
        if (name.Contains('\0'))
        {
            return null;
        }

        var extensions = FormatRegistry.All.SelectMany(format => format.Extensions).Prepend(Paths.Extension(from.Lead.Path)).ToList();
        foreach (var path in Folders.Select(folder => Paths.Combine(folder, name)))
        {
            var file = extensions.Select(extension => path + extension).Prepend(path).FirstOrDefault(File.Exists);
            if (file is not null || Directory.Exists(path))
            {
                return file ?? path;
            }
        }

        return null;
    }

    private Failure Missing(string name, string owner)
    {
        var folders = Folders.SelectMany(folder => new[] { folder, Paths.Child(folder, RolesFolder) });
        var files = folders.Where(Directory.Exists).SelectMany(folder => Directory.EnumerateFiles(folder, "*", new EnumerationOptions()));
        var prompts = files.Select(Paths.Normalize).Where(file => FormatRegistry.ForPath(file).Count > 0);
        var names = prompts.Select(file => Paths.WithoutExtension(Paths.Name(file)));
        var advice = Spelling.Suggest(name, names, "Give its path, or its name under the prompt root.");
        return new(ExitCode.Unreadable, $"{owner} names the prompt {name.Quoted()}, and there is none. {advice}");
    }
}
