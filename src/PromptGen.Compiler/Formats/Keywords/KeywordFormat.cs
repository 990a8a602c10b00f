using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Shell;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>Text with <c>[KEYWORDS]</c>, <c>#</c> comments and <c>//directives</c>.</summary>
/// <param name="erb">Reads the ERB tags in it.</param>
internal sealed class KeywordFormat(TagReaderFactory erb) : PromptFormat
{
    public override string Name => "keywords";

    public override IReadOnlyList<string> Extensions { get; } = [".txt"];

    public override bool HasDirectives => true;

    public override bool DictatesSpelling => true;

    public override bool ReadsIncludedFrontMatter => true;

    public override IReadOnlyList<Node> Parse(ParseContext context)
    {
        var scanner = new KeywordScanner(context);
        var body = HtmlComments.Remove(context, takesLines: false);
        var lines = new TagDecision(context with { Body = body }, scanner, erb).Parse();
        var nodes = ShellExpansion.Apply(lines, context);

        // The history comes last, so that parameters keep the order of the text.
        return [.. LastLineBreak.Drop(nodes), .. HistoryFile.For(context), .. IncludedDefaults.Of(context, scanner.Spell)];
    }

    public override IReadOnlyList<Node> Arrange(IReadOnlyList<Node> nodes, DataMap frontMatter, DiagnosticBag diagnostics)
    {
        var arranger = new KeywordArranger(new KeywordOptions(nodes, frontMatter, diagnostics), diagnostics);
        return IncludedDefaults.Apply(arranger.Arrange(nodes, Selection.None), frontMatter, diagnostics);
    }
}
