using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.PlainText;

/// <summary>Text with no placeholders at all.</summary>
internal sealed class PlainTextFormat : PromptFormat
{
    public override string Name => "text";

    public override IReadOnlyList<string> Extensions => [];

    public override IReadOnlyList<Node> Parse(ParseContext context) => [new TextNode(context.Body, context.Body.Text)];
}
