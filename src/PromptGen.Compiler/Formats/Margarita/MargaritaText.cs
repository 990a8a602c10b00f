using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Reads the text of a block, with its <c>${path}</c> values.</summary>
internal static class MargaritaText
{
    /// <summary>Adds one line and its line break.</summary>
    public static void AddLine(Span line, List<Node> nodes)
    {
        var (text, start) = (line.File.Text, line.Start);
        for (var open = text.Find("${", start, line.End); open >= 0; open = text.Find("${", Math.Max(start, open + 2), line.End))
        {
            if (ReadValue(line with { Start = open }) is { } path)
            {
                var before = line.File.Span(start, open);
                start = path.Span.End + 1;
                nodes.Add(new TextNode(before, before.Text));
                nodes.Add(new PrintNode(line.File.Span(open, start), path) { TitleCaseBooleans = true });
            }
        }

        var rest = line with { Start = start };
        nodes.Add(new TextNode(rest, rest.Text + "\n"));
    }

    /// <summary>The path of the <c>${path}</c> at the very start of <paramref name="rest"/>, if there is one.</summary>
    public static Expr? ReadValue(Span rest) =>
        rest.File.Text.HasAt(rest.Start, "${") && DottedPath.Read(rest with { Start = rest.Start + 2 }) is var (path, _)
        && path.Span.End < rest.End && rest.File.Text[path.Span.End] == '}'
            ? path
            : null;
}
