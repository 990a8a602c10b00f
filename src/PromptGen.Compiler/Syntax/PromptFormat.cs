using PromptGen.Compiler.Data;

namespace PromptGen.Compiler.Syntax;

/// <summary>A front end: one file syntax. It knows nothing of C# and reads no other file.</summary>
internal abstract class PromptFormat
{
    /// <summary>The value of <c>Syntax</c> or <c>syntax:</c> that selects it.</summary>
    public abstract string Name { get; }

    /// <summary>Its extensions, in lower case with their dots, the usual one first.</summary>
    public abstract IReadOnlyList<string> Extensions { get; }

    /// <summary>Whether <c>---</c> lines at the top hold front matter.</summary>
    public virtual bool HasFrontMatter => true;

    /// <summary>Whether its classes get <c>RenderDirectives()</c>.</summary>
    public virtual bool HasDirectives => false;

    /// <summary>Whether it allows a name only one spelling, such as capitals, which front matter need not follow.</summary>
    public virtual bool DictatesSpelling => false;

    /// <summary>Whether 0.1 passed over its files, which therefore may not fail a build unless their item names the syntax.</summary>
    public virtual bool IsAdopted => false;

    /// <summary>A file name that only this syntax has. The folder of such a file names its prompt.</summary>
    public virtual string? FixedFileName => null;

    /// <summary>The name of a file of settings beside its prompts, which is no prompt and which the program may read too.</summary>
    public virtual string? SettingsFileName => null;

    /// <summary>The syntax of the files that it includes.</summary>
    public virtual PromptFormat IncludedAs => this;

    /// <summary>Whether an included file's front matter is read too.</summary>
    public virtual bool ReadsIncludedFrontMatter => false;

    /// <summary>As <see cref="HasFrontMatter"/>, for a syntax whose kinds of file differ in that.</summary>
    public virtual bool HasFrontMatterIn(string path) => HasFrontMatter;

    /// <summary>Of an adopted syntax, the one in which 0.1 read this file, if it did.</summary>
    public virtual string? FormerSyntaxOf(string path) => null;

    /// <summary>Whether a file that names no syntax, and whose extension an earlier format has too, is this one's.</summary>
    public virtual bool Claims(ParseContext context) => false;

    /// <summary>Reads the text between the <c>---</c> lines, or gives null after reporting why not.</summary>
    public virtual DataMap? ReadFrontMatter(Span yaml, DiagnosticBag diagnostics, CancellationToken cancellation) =>
        YamlReader.ReadMap(yaml, diagnostics, cancellation);

    /// <summary>Parses in linear time, recovers from errors, and nests nodes no deeper than <see cref="Limits.Nesting"/>.</summary>
    public abstract IReadOnlyList<Node> Parse(ParseContext context);

    /// <summary>Applies the rules that span files to the linked tree, and replaces any nodes of the format's own.</summary>
    public virtual IReadOnlyList<Node> Arrange(IReadOnlyList<Node> nodes, DataMap frontMatter, DiagnosticBag diagnostics) => nodes;
}
