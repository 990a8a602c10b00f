using PromptGen.Compiler;
using PromptGen.Compiler.Diagnostics;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Planning;

namespace PromptGen.Generator;

/// <summary>A prompt's sources, and whether they lack a file that the host has yet to pass.</summary>
internal readonly record struct GatheredPrompt(PromptSources Sources, bool IsWaiting)
{
    /// <summary>A prompt that waits keeps its class, and is not blamed for what it waits for.</summary>
    public CompileResult Compile(CancellationToken cancellation)
    {
        var result = PromptCompiler.Compile(Sources, cancellation);
        if (!IsWaiting)
        {
            return result;
        }

        static bool IsOfWaiting(Rule rule) => rule == Rules.Unreadable || rule == Rules.InvalidVersion;

        result.Prompt?.Refusal = null;
        var others = result.Diagnostics.Where(found => !IsOfWaiting((found.Original ?? found).Rule));
        return result with { Diagnostics = others.ToValueList() };
    }
}

/// <summary>
/// The files that the manifest names and the generator was not given. A command-line build rewrites the manifest under an open
/// editor, which learns of new files only when it loads the project again. Until then they make no prompts, and are no fault.
/// </summary>
internal sealed class AbsentFiles
{
    private readonly HashSet<string> _paths;
    private readonly HashSet<string> _versionedFolders;

    public AbsentFiles(Manifest manifest, IEnumerable<string> paths)
    {
        _paths = [.. paths];
        _versionedFolders = [.. _paths.Select(VersionedFolderOf)];
        var items = manifest.Project.Items.Where(item => !_paths.Contains(item.Path)).ToValueList();
        Project = new(manifest.Project with { Items = items }, new MemoryTree(manifest.Paths));
    }

    /// <summary>The project without their items.</summary>
    public Project Project { get; }

    public bool AreExactly(IEnumerable<string> paths) => _paths.SetEquals(paths);

    public bool AreAwaitedBy(PromptSources sources)
    {
        if (sources.Unit.IsAlias && _versionedFolders.Contains(VersionedFolderOf(sources.Unit.Lead.Path)))
        {
            return true;
        }

        return sources.Inputs.OfType<SourceFile>().Any(file => _paths.Contains(file.Path));
    }

    private static string VersionedFolderOf(string roleFile) => Paths.Folder(Paths.Folder(roleFile));
}
