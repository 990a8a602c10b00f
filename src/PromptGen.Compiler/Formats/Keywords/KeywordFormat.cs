using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Shell;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>Text with <c>[KEYWORDS]</c>, <c>#</c> comments and <c>//directives</c>.</summary>
internal sealed class KeywordFormat : PromptFormat
{
    public override string Name => "keywords";

    public override IReadOnlyList<string> Extensions { get; } = [".txt"];

    public override bool HasDirectives => true;

    public override bool DictatesSpelling => true;

    // The history comes last, so that parameters keep the order of the text.
    public override IReadOnlyList<Node> Parse(ParseContext context) =>
        [.. ShellExpansion.Apply(new KeywordParser(context).Parse(), context), .. HistoryFile.For(context)];

    public override IReadOnlyList<Node> Arrange(IReadOnlyList<Node> nodes, DataMap frontMatter, DiagnosticBag diagnostics) =>
        new KeywordArranger(new KeywordOptions(nodes, frontMatter, diagnostics), diagnostics).Arrange(nodes, Selection.None);
}
