using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Margarita: Python-like statements around <c>&lt;&lt; text &gt;&gt;</c> blocks.</summary>
internal class MargaritaFormat : PromptFormat
{
    public override string Name => "margarita";

    public override IReadOnlyList<string> Extensions { get; } = [".mg"];

    public override DataMap? ReadFrontMatter(Span yaml, DiagnosticBag diagnostics, CancellationToken cancellation) =>
        MargaritaFrontMatter.Read(yaml, diagnostics, cancellation);

    public override IReadOnlyList<Node> Parse(ParseContext context) =>
        [.. MargaritaFrontMatter.Parameters(context), .. new MargaritaParser(context, isScript: false).Parse()];
}
