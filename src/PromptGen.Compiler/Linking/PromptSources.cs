using PromptGen.Compiler.Data;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Linking;

/// <summary>A file that a reference led to, parsed if it is a template.</summary>
internal sealed record Target(SourceFile File, Document? Document);

/// <summary>Where a reference led. A glob stops loading once it is past the limit.</summary>
internal sealed record Link(Resolution Resolution, IReadOnlyList<Target> Targets);

internal sealed record ParsedPart(Part Part, SourceFile File, Document Document);

/// <summary>How other prompts use a prompt's file.</summary>
internal enum Usage
{
    None,
    IncludedInOwnSyntax,
    ReadOtherwise,
}

/// <summary>
/// Everything that one prompt is compiled from. Two are equal when their files and lookups are,
/// which is how an edit recompiles only the prompts that it touches.
/// </summary>
internal sealed class PromptSources(ProjectSpec project, PromptUnit unit) : IEquatable<PromptSources>
{
    public ProjectSpec Project => project;

    public PromptUnit Unit => unit;

    /// <summary>For the class of the active version, that version.</summary>
    public Edition Edition { get; set; } = unit.Editions[^1];

    public List<ParsedPart> Parts { get; } = [];

    /// <summary>The parts with no spelling corrected. There are none where that would change nothing.</summary>
    public List<ParsedPart> PartsAsTyped { get; } = [];

    /// <summary>What was corrected in its files and in those that they include.</summary>
    public List<Correction> Corrections { get; } = [];

    /// <summary>The <c>metadata.json</c> files, the prompt's before the version's.</summary>
    public List<DataMap> Metadata { get; } = [];

    public Dictionary<FileReference, Link> Links { get; } = [];

    /// <summary>The includes that stand for the files which the tool was given.</summary>
    public Dictionary<OpenInclude, FileNode> Spliced { get; } = [];

    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Every file and resolution, in the order in which they were met.</summary>
    public List<object> Inputs { get; } = [];

    public Usage Usage { get; private set; }

    /// <summary>The files that it includes or embeds, other than its own.</summary>
    public Target[] OtherFiles =>
        field ??= [
            .. Links.Values.SelectMany(link => link.Targets).Where(target => !Parts.Exists(part => part.File.Path == target.File.Path)),
        ];

    public PromptSources With(Usage usage)
    {
        var result = usage == Usage ? this : (PromptSources)MemberwiseClone();
        result.Usage = usage;
        return result;
    }

    public bool Equals(PromptSources? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && Unit == other.Unit
            && Usage == other.Usage
            && Inputs.SequenceEqual(other.Inputs)
            && (Project.Folder, Project.PackageRoot, Project.IncludeFolders).Equals(
                (other.Project.Folder, other.Project.PackageRoot, other.Project.IncludeFolders)
            )
        );

    public override bool Equals(object? obj) => Equals(obj as PromptSources);

    public override int GetHashCode() => Unit.Type.GetHashCode();
}
