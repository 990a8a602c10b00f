using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Markdown;

internal sealed class MarkdownFormat : PromptFormat
{
    public override string Name => "markdown";

    public override IReadOnlyList<string> Extensions { get; } = [".md", ".mld", ".meld"];

    public override IReadOnlyList<Node> Parse(ParseContext context) => throw new NotSupportedException("This syntax has no parser yet.");
}
