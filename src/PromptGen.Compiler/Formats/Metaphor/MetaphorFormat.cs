using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Metaphor;

/// <summary>
/// Metaphor: indented <c>Role:</c>, <c>Context:</c> and <c>Action:</c> blocks. A block may open in one file
/// and go on in another, so a file parses to a flat list of lines, and blocks are found only after linking.
/// </summary>
internal sealed class MetaphorFormat : PromptFormat
{
    private const string Preamble =
        "What follows is an outline. A line that starts with \"Role:\", \"Context:\" or \"Action:\" opens a section and may give "
        + "its title. The lines indented below it belong to that section, and a section inside another adds detail to it.\n"
        + "\n"
        + "- \"Role:\" says who you are to be.\n"
        + "- \"Context:\" gives background, requirements and material. A \"File:\" line names the file in the code fence below it.\n"
        + "- \"Action:\" says what you are to do.\n"
        + "\n"
        + "Read all of the outline first. Then carry out the action, in that role and with that context.\n"
        + "\n";

    public override string Name => "metaphor";

    public override IReadOnlyList<string> Extensions { get; } = [".m6r"];

    public override IReadOnlyList<Node> Parse(ParseContext context) => new MetaphorParser(context).Parse();

    public override IReadOnlyList<Node> Arrange(IReadOnlyList<Node> nodes, DataMap frontMatter, DiagnosticBag diagnostics)
    {
        var body = new MetaphorLayout(diagnostics).Arrange(nodes);
        return frontMatter["preamble"] is DataScalar { Value: true } flag ? [new TextNode(flag.Span, Preamble), .. body] : body;
    }
}
