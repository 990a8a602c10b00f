using PromptGen.Compiler.Files;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Metaphor;

/// <summary>The indentation of a line in its own file.</summary>
/// <param name="Span">The white space.</param>
/// <param name="Width">Its columns, with a tab reaching to the next level.</param>
/// <param name="HasTab">It holds a tab, which is already reported.</param>
internal readonly record struct Margin(Span Span, int Width, bool HasTab)
{
    /// <summary>The spaces of one level.</summary>
    public const int Step = 4;

    public static Margin Of(SourceFile file, Line line)
    {
        var width = 0;
        var hasTab = false;
        for (var i = line.Start; i < line.Content; i++)
        {
            hasTab |= file.Text[i] == '\t';
            width += file.Text[i] == '\t' ? Step - (width % Step) : 1;
        }

        return new(file.Span(line.Start, line.Content), width, hasTab);
    }
}

/// <summary>Opens a block. The nodes of its title and its line break follow it.</summary>
internal sealed record HeaderLine(Span Span, Margin Margin, string Keyword) : Node(Span);

/// <summary>A line of text up to its first value. The nodes of the rest follow it.</summary>
internal sealed record TextLine(Span Span, Margin Margin, string Lead) : Node(Span)
{
    public override int TextLength => Lead.Length;
}

/// <summary>A line after an opening fence, which stays in that fence's block. Its span starts after its leading spaces.</summary>
internal sealed record CodeLine(Span Span, int Spaces) : Node(Span)
{
    public override int TextLength => Span.End - Span.Start + 1;
}

/// <summary><c>Include: $name</c> or <c>Embed: $name</c>.</summary>
internal sealed record ArgumentLine(Span Span, Margin Margin, SpliceNode Splice) : OpenInclude(Span)
{
    public override string? Parameter => Splice is { Kind: SpliceKind.Prompts, Source: NameExpr name } ? name.Name : null;

    public override FileNode Naming(string path) =>
        new IncludeLine(Span, Margin, new(Splice.Source.Span, [path], ReferenceKind.Given)) { Once = true };
}

/// <summary>An <c>Include:</c> or <c>Embed:</c> whose fault is already reported.</summary>
internal sealed record BrokenLine(Span Span, Margin Margin) : Node(Span);

internal sealed record IncludeLine(Span Span, Margin Margin, FileReference Reference) : IncludeNode(Span, Reference)
{
    public override IReadOnlyList<Node> Expand(IReadOnlyList<LinkedFile> files, DiagnosticBag diagnostics) =>
        [.. files.Select(file => new IncludedNode(this, file.Nodes))];
}

internal sealed record EmbedLine(Span Span, Margin Margin, FileReference Reference) : FileNode(Span, Reference)
{
    public override bool IsTemplate => false;

    public override IReadOnlyList<Node> Expand(IReadOnlyList<LinkedFile> files, DiagnosticBag diagnostics) =>
        [new EmbeddedFiles(Span, Margin, files)];
}

/// <summary>The files of an <see cref="EmbedLine"/>, which are laid out once their depth is known.</summary>
internal sealed record EmbeddedFiles(Span Span, Margin Margin, IReadOnlyList<LinkedFile> Files) : Node(Span)
{
    public override int TextLength => Files.Sum(file => file.File.Text.Length + file.ProjectPath.Length);
}
