using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Reads the text of a block, with its <c>${path}</c> values.</summary>
internal static class MargaritaText
{
    /// <summary>Adds one line and its line break.</summary>
    public static void AddLine(Span line, List<Node> nodes, ParseContext context)
    {
        var (text, start) = (line.File.Text, line.Start);
        for (var open = text.Find("${", start, line.End); open >= 0; open = text.Find("${", Math.Max(start, open + 2), line.End))
        {
            if (ReadValue(line with { Start = open }, context) is var (path, end))
            {
                var before = line.File.Span(start, open);
                start = end;
                nodes.Add(new TextNode(before, before.Text));
                nodes.Add(new PrintNode(line.File.Span(open, start), path) { TitleCaseBooleans = true });
            }
        }

        var rest = line with { Start = start };
        nodes.Add(new TextNode(rest, rest.Text + "\n"));
    }

    /// <summary>The path and the end of the <c>${path}</c> at the very start of <paramref name="rest"/>, if there is one.</summary>
    public static (Expr Path, int End)? ReadValue(Span rest, ParseContext context)
    {
        var text = rest.File.Text;
        if (
            !text.HasAt(rest.Start, "${")
            || DottedPath.Read(rest with { Start = text.SkipBlanks(rest.Start + 2, rest.End) }) is not var (path, _)
        )
        {
            return null;
        }

        var close = text.SkipBlanks(path.Span.End, rest.End);
        if (close == rest.End || text[close] != '}')
        {
            return null;
        }

        // With typed spaces it is text, as in Margarita.
        var tag = rest with { End = close + 1 };
        var isTight = path.Span.Start == rest.Start + 2 && path.Span.End == close;
        return isTight || (tag.Text.Any(Scanning.IsPastedSpace) && context.TryCorrect(tag, "Remove the pasted spaces in it."))
            ? (path, tag.End)
            : null;
    }
}
