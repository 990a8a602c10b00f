using PromptGen.Compiler.Data;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax;

/// <summary>A file that a reference found.</summary>
/// <param name="File">Its text.</param>
/// <param name="ProjectPath">Its path from the project folder, or from the include folder that holds it.</param>
/// <param name="Nodes">For a template, its nodes, already linked.</param>
internal sealed record LinkedFile(SourceFile File, string ProjectPath, IReadOnlyList<Node> Nodes)
{
    /// <summary>Of a template, where it is read.</summary>
    public DataMap? FrontMatter { get; init; }
}

/// <summary>A node that the linker replaces with what it makes of other files.</summary>
internal abstract record FileNode(Span Span, FileReference Reference) : Node(Span)
{
    /// <summary>Whether the files are parsed, in the includer's syntax, or stay plain text.</summary>
    public abstract bool IsTemplate { get; }

    /// <summary>Whether the parser needs its file's constants, from <see cref="ParseContext.Import"/>.</summary>
    public virtual bool GivesConstants => false;

    /// <summary>Whether meeting one file twice in a prompt is an error.</summary>
    public bool Once { get; init; }

    /// <summary>Gives the nodes that take this one's place, which must hold no further <see cref="FileNode"/>.</summary>
    /// <param name="files">At least one file, all readable, in ordinal order.</param>
    /// <param name="diagnostics">Takes what is wrong with them.</param>
    public abstract IReadOnlyList<Node> Expand(IReadOnlyList<LinkedFile> files, DiagnosticBag diagnostics);
}

internal record IncludeNode(Span Span, FileReference Reference) : FileNode(Span, Reference)
{
    public override bool IsTemplate => true;

    public IReadOnlyList<Argument> Arguments { get; init; } = [];

    /// <summary>The file sees its arguments and nothing else.</summary>
    public bool IsIsolated { get; init; }

    public override IReadOnlyList<Node> Expand(IReadOnlyList<LinkedFile> files, DiagnosticBag diagnostics) =>
        [new IncludedNode(this, files[0].Nodes)];
}

/// <summary>Stands for a <see cref="FileNode"/> whose fault was reported, so that later checks add nothing to it.</summary>
internal sealed record UnlinkedNode(FileNode Original) : Node(Original.Span);
