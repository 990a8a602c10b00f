using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Metaphor;

internal sealed class MetaphorFormat : PromptFormat
{
    public override string Name => "metaphor";

    public override IReadOnlyList<string> Extensions { get; } = [".m6r"];

    public override IReadOnlyList<Node> Parse(ParseContext context) => throw new NotSupportedException("This syntax has no parser yet.");
}
