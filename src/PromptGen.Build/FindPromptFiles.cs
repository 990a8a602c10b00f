using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using PromptGen.Compiler.Files;

namespace PromptGen.Build;

/// <summary>Finds every file that the prompts refer to, and hands it to the generator. It reports nothing about prompts itself.</summary>
public sealed class FindPromptFiles : ProjectTask
{
    private static readonly char[] SpecialInItems = ['%', ';', '*', '?', '@', '$', '(', ')', '\''];

    /// <summary>The folder under obj/ for the manifest and the stamps.</summary>
    [Required]
    public string StateFolder { get; set; } = "";

    /// <summary>The project's own <c>AdditionalFiles</c>.</summary>
    public ITaskItem[] AlreadyAdded { get; set; } = [];

    /// <summary>The further <c>AdditionalFiles</c>.</summary>
    [Output]
    public ITaskItem[] ToAdd { get; private set; } = [];

    /// <summary>Every file on which the result depends.</summary>
    [Output]
    public ITaskItem[] Inputs { get; private set; } = [];

    /// <summary>Whether a prompt may have a <c>token_budget</c>.</summary>
    [Output]
    public bool HasBudgets { get; private set; }

    /// <summary>Whether a prompt has a glob, which a new file could match.</summary>
    [Output]
    public bool HasGlobs { get; private set; }

    private protected override void Run(CancellationToken cancellation)
    {
        var state = new BuildState(StateFolder);

        // The files are hashed while MSBuild is asked about the items.
        var checking = System.Threading.Tasks.Task.Run(() => Scan.IfUnchanged(state.Read(BuildState.Scan)));
        var spec = ReadSpec();
        var scan = checking.GetAwaiter().GetResult();
        if (scan is null || !scan.IsOf(spec) || !state.Has(Manifest.FileName) || !state.Has(BuildState.ContentStamp))
        {
            (scan, var manifest) = Scan.Run(spec, cancellation);
            var located = manifest with { Folder = Paths.Normalize(StateFolder) };
            state.Write(Manifest.FileName, located.ToString());
            state.Write(BuildState.ContentStamp, scan.Stamp);
            state.Write(BuildState.Scan, scan.ToString());
        }

        var added = new HashSet<string>(AlreadyAdded.Select(FullPath));
        var files = scan.Files.Select(file => (File: file, Item: ToItem(file.Path))).ToList();
        Inputs = [.. files.Select(pair => pair.Item)];
        ToAdd =
        [
            ToItem(state.PathOf(Manifest.FileName)),
            .. files.Where(pair => pair.File.IsPassed && !added.Contains(pair.File.Path)).Select(pair => pair.Item),
        ];
        HasBudgets = scan.HasBudgets;
        HasGlobs = scan.HasGlobs;
    }

    private static TaskItem ToItem(string path)
    {
        path = path.Replace('/', Path.DirectorySeparatorChar);
        if (path.IndexOfAny(SpecialInItems) < 0)
        {
            return new(path);
        }

        var escaped = path.Select(c => SpecialInItems.Contains(c) ? $"%{(int)c:X2}" : c.ToString());
        return new(string.Concat(escaped));
    }
}
