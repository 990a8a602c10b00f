using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Planning;
using PromptGen.Shared;

namespace PromptGen.Generator;

/// <summary>An additional file, with its text if it is one that the manifest lists.</summary>
internal readonly record struct InputFile(AdditionalText Text, SourceFile? File);

/// <summary>Shows the compiler the additional files as the project that the manifest describes.</summary>
internal sealed class BuildInputs
{
    private readonly Dictionary<string, KnownPath> _files;

    // Only a shortcut: each entry is checked against the current files before it is used again.
    private IReadOnlyList<PromptSources>? _lastGathered;

    public BuildInputs(Manifest manifest)
    {
        _files = manifest.Paths.Where(known => !known.IsFolder).ToDictionary(known => known.Path);
        Project = new(manifest.Project, new MemoryTree(manifest.Paths));
    }

    public Project Project { get; }

    public static bool IsManifest(AdditionalText text) => text.Path.EndsWith(Manifest.FileName, StringComparison.Ordinal);

    /// <summary>Reads only a file that the build found to be text, since reading a binary one fails the compilation.</summary>
    public SourceFile? Read(AdditionalText text, CancellationToken cancellation) =>
        Paths.Normalize(text.Path) is var path && _files.TryGetValue(path, out var known) && known.Fault is null && text.GetText(cancellation) is { } content
            ? new(path, AsUnicode(content), content.Length > Limits.FileBytes ? new(FaultKind.TooLarge) : null)
            : null;

    /// <summary>The sources of every prompt, under the prompt's own file or, where that has no text, under the manifest.</summary>
    public ILookup<AdditionalText, PromptSources> Gather(IReadOnlyList<InputFile> inputs, CancellationToken cancellation)
    {
        var byPath = new Dictionary<string, (AdditionalText Text, SourceFile File)>(inputs.Count);
        foreach (var (text, file) in inputs)
        {
            if (file is not null)
            {
                byPath[file.Path] = (text, file);
            }
        }

        SourceFile Load(string path) => byPath.TryGetValue(path, out var input)
            ? input.File
            : _files.TryGetValue(path, out var known) && (known.Text is not null || known.Fault is not null) ? new(path, known.Text ?? "", known.Fault)
            : new(path, "", new(FaultKind.Unreadable));

        var all = _lastGathered = new SourceGatherer(Project, Load, cancellation).GatherAll(_lastGathered);
        return all.ToLookup(sources => byPath.TryGetValue(sources.Unit.Lead.Path, out var own) ? own.Text : inputs.First(input => IsManifest(input.Text)).Text);
    }

    /// <summary>A project's <c>CodePage</c> makes the compiler read UTF-8 as that code page, which this undoes.</summary>
    private static string AsUnicode(SourceText content) =>
        content.Encoding is { IsSingleByte: true } page && TextDecoder.Decode(page.GetBytes(content.ToString())) is (Decoding.Text, var text, _) && page.GetString(Encoding.UTF8.GetBytes(text)) == content.ToString()
            ? text
            : content.ToString();
}
