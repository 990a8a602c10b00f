using Microsoft.Build.Framework;
using PromptGen.Compiler.Files;

namespace PromptGen.Build;

/// <summary>Finds the <c>.json</c> files that belong to prompts among those that an SDK copies and publishes by default.</summary>
public sealed class FindPromptContent : ProjectTask
{
    /// <inheritdoc cref="FindPromptFiles.StateFolder"/>
    [Required]
    public string StateFolder { get; set; } = "";

    /// <inheritdoc cref="CheckPromptGates.LockPath"/>
    [Required]
    public string LockPath { get; set; } = "";

    /// <summary>The project's <c>Content</c> items.</summary>
    public ITaskItem[] Content { get; set; } = [];

    /// <summary>Those that the program has no use for.</summary>
    [Output]
    public ITaskItem[] ToRemove { get; private set; } = [];

    private protected override void Run(CancellationToken cancellation)
    {
        var spec = ReadSpec();
        var files = new PromptJsonFiles(spec, Paths.Normalize(LockPath), () => ScanOf(spec, cancellation));
        var byPath = Content.Where(item => Paths.Extension(FullPath(item)) == ".json").GroupBy(FullPath);
        var webRoot = Paths.Child(spec.Folder, "wwwroot");
        var byDefault = byPath.Where(same => same.All(IsSdkDefault) && !Paths.IsUnder(same.Key, webRoot));
        ToRemove = [.. byDefault.Where(same => files.Contains(same.Key)).SelectMany(same => same)];
    }

    // An item that the project itself adds, or has copied always, is there on purpose.
    private static bool IsSdkDefault(ITaskItem item) =>
        item.GetMetadata("DefiningProjectDirectory").Contains("Microsoft.NET.Sdk")
        && !"Always".EqualsIgnoringCase(item.GetMetadata("CopyToOutputDirectory"))
        && !"Always".EqualsIgnoringCase(item.GetMetadata("CopyToPublishDirectory"));

    // This runs early, before a target of the user's may add prompts, so it leaves the saving of a scan to FindPromptFiles.
    private Scan ScanOf(ProjectSpec spec, CancellationToken cancellation)
    {
        var saved = Scan.IfUnchanged(new BuildState(StateFolder).Read(BuildState.Scan));
        return saved?.IsOf(spec) == true ? saved : Scan.Run(spec, cancellation).Scan;
    }
}
