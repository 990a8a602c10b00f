using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Shell;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Markdown with Blade's placeholders and directives, role lines, and Meld's <c>@embed</c>.</summary>
internal sealed class MarkdownFormat : PromptFormat
{
    public override string Name => "markdown";

    public override IReadOnlyList<string> Extensions { get; } = [".md", ".mld", ".meld"];

    public override IReadOnlyList<Node> Parse(ParseContext context)
    {
        // A file written for PM or AIA lands here when it has no tags.
        ShellSetting.Check(context, isExpanded: false);
        var nodes = MarkdownParser.Parse(context);
        ShellSetting.CheckUntagged(nodes, context);
        return nodes;
    }
}
