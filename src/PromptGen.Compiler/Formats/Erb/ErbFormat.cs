using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Erb;

internal sealed class ErbFormat : PromptFormat
{
    public override string Name => "erb";

    public override IReadOnlyList<string> Extensions { get; } = [".md"];

    public override IReadOnlyList<Node> Parse(ParseContext context) => throw new NotSupportedException("This syntax has no parser yet.");
}
