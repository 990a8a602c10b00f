using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Yaml;

internal sealed class YamlFormat : PromptFormat
{
    public override string Name => "yaml";

    public override IReadOnlyList<string> Extensions { get; } = [".yaml", ".yml"];

    public override IReadOnlyList<Node> Parse(ParseContext context) => throw new NotSupportedException("This syntax has no parser yet.");
}
