using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Planning;
using PromptGen.Shared;

namespace PromptGen.Generator;

/// <summary>The manifest as the host gives it.</summary>
internal sealed record ManifestText(string Path, string? Text);

/// <summary>An additional file, with its text if it is one that the manifest lists.</summary>
internal readonly record struct InputFile(AdditionalText Text, SourceFile? File);

/// <summary>Shows the compiler the additional files as the project that the manifest describes.</summary>
internal sealed class BuildInputs
{
    private readonly Manifest _manifest;
    private readonly ManifestPaths _paths;

    // Only a shortcut: each part is checked against the current files before it is used again.
    private Gathering? _last;

    private BuildInputs(Manifest manifest, string manifestPath)
    {
        _manifest = manifest;
        _paths = new(manifest, Paths.Folder(Paths.Normalize(manifestPath)));
        Project = new(manifest.Project, new MemoryTree(manifest.Paths));
    }

    public Project Project { get; }

    public static BuildInputs? From(ManifestText? manifest) => manifest?.Text is { } text ? new(Manifest.Parse(text), manifest.Path) : null;

    public static bool IsManifest(AdditionalText text) => text.Path.EndsWith(Manifest.FileName, StringComparison.Ordinal);

    /// <summary>Reads only a file that the build found to be text, since reading a binary one fails the compilation.</summary>
    public SourceFile? Read(AdditionalText text, CancellationToken cancellation)
    {
        if (_paths.Find(text.Path) is not { Fault: null, Text: null } known)
        {
            return null;
        }

        if (text.GetText(cancellation) is not { } content)
        {
            return Unreadable(known.Path);
        }

        return new(known.Path, AsUnicode(content), content.Length > Limits.FileBytes ? new(FaultKind.TooLarge) : null);
    }

    /// <summary>The sources of every prompt, under the prompt's own file or, where that has no text, under the manifest.</summary>
    public ILookup<AdditionalText, GatheredPrompt> Gather(IReadOnlyList<InputFile> inputs, CancellationToken cancellation)
    {
        var given = ByPath(inputs);
        var last = _last;
        var absent = FindAbsent(given, last?.Absent);
        var earlier = absent == last?.Absent ? last?.Prompts : null;
        var all = new SourceGatherer(absent?.Project ?? Project, Load, cancellation).GatherAll(earlier);
        _last = new(absent, all);
        return all.ToLookup(OwnerOf, sources => new GatheredPrompt(sources, IsWaiting: absent?.AreAwaitedBy(sources) == true));

        SourceFile Load(string path) => given.TryGetValue(path, out var input) ? input.File : FromManifest(path);

        AdditionalText OwnerOf(PromptSources sources) =>
            given.TryGetValue(sources.Unit.Lead.Path, out var own) ? own.Text : inputs.First(input => IsManifest(input.Text)).Text;
    }

    private static SourceFile Unreadable(string path) => new(path, "", new(FaultKind.Unreadable));

    private static Dictionary<string, (AdditionalText Text, SourceFile File)> ByPath(IReadOnlyList<InputFile> inputs)
    {
        var byPath = new Dictionary<string, (AdditionalText Text, SourceFile File)>(inputs.Count);
        foreach (var (text, file) in inputs)
        {
            // Where two paths lead to one of the manifest's, that of the same spelling is the file.
            if (file is not null && (!byPath.ContainsKey(file.Path) || Paths.Normalize(text.Path) == file.Path))
            {
                byPath[file.Path] = (text, file);
            }
        }

        return byPath;
    }

    /// <summary>A project's <c>CodePage</c> makes the compiler read UTF-8 as that code page, which this undoes.</summary>
    private static string AsUnicode(SourceText content)
    {
        var asRead = content.ToString();
        if (content.Encoding is not { IsSingleByte: true } page)
        {
            return asRead;
        }

        var (decoding, text, _) = TextDecoder.Decode(page.GetBytes(asRead));
        return decoding == Decoding.Text && page.GetString(Encoding.UTF8.GetBytes(text)) == asRead ? text : asRead;
    }

    private AbsentFiles? FindAbsent(Dictionary<string, (AdditionalText Text, SourceFile File)> given, AbsentFiles? earlier)
    {
        // Only files that the build passes are read, so the counts tell, and an edit pays for no search.
        if (given.Count == _paths.Passed.Count)
        {
            return null;
        }

        var paths = _paths.Passed.Where(path => !given.ContainsKey(path)).ToList();
        return earlier?.AreExactly(paths) == true ? earlier : new(_manifest, paths);
    }

    private SourceFile FromManifest(string path)
    {
        var known = _paths.Exactly(path);
        return known is null or { Text: null, Fault: null } ? Unreadable(path) : new(path, known.Text ?? "", known.Fault);
    }

    private sealed record Gathering(AbsentFiles? Absent, IReadOnlyList<PromptSources> Prompts);
}
