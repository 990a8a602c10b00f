using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Margarita's agent scripts: its prompts, with state and effects.</summary>
internal sealed class ScriptFormat : MargaritaFormat
{
    public const string Extension = ".mgx";

    public override string Name => "agent";

    public override IReadOnlyList<string> Extensions { get; } = [Extension];

    public override IReadOnlyList<Node> Parse(ParseContext context) =>
        [.. MargaritaFrontMatter.Parameters(context), .. new MargaritaParser(context, isScript: true).Parse()];
}
