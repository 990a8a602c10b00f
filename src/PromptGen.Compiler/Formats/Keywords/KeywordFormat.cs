using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Keywords;

internal sealed class KeywordFormat : PromptFormat
{
    public override string Name => "keywords";

    public override IReadOnlyList<string> Extensions { get; } = [".txt"];

    public override IReadOnlyList<Node> Parse(ParseContext context) => throw new NotSupportedException("This syntax has no parser yet.");
}
