using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Reads the text of a block, with its <c>${path}</c> values.</summary>
internal static class MargaritaText
{
    /// <summary>Adds one line and its line break.</summary>
    public static void AddLine(Span line, List<Node> nodes, ParseContext context) => Add(line, "\n", nodes, context);

    /// <summary>Reads a part of a line.</summary>
    public static List<Node> Read(Span part, ParseContext context)
    {
        var nodes = new List<Node>();
        Add(part, "", nodes, context);
        return nodes;
    }

    private static void Add(Span line, string lineBreak, List<Node> nodes, ParseContext context)
    {
        var text = line.File.Text;
        var start = line.Start;
        var open = text.Find("${", start, line.End);
        while (open >= 0)
        {
            if (ReadValue(line with { Start = open }, context) is var (path, end))
            {
                var before = line.File.Span(start, open);
                start = end;
                line.File.Span(open, end).MarkAs(MarkKind.Tag);
                nodes.Add(new TextNode(before, before.Text));
                nodes.Add(new PrintNode(line.File.Span(open, start), path) { TitleCaseBooleans = true });
            }

            open = text.Find("${", Math.Max(start, open + 2), line.End);
        }

        var rest = line with { Start = start };
        nodes.Add(new TextNode(rest, rest.Text + lineBreak));
    }

    /// <summary>The path and the end of the <c>${path}</c> at the very start of <paramref name="rest"/>, if there is one.</summary>
    public static (Expr Path, int End)? ReadValue(Span rest, ParseContext context)
    {
        var text = rest.File.Text;
        if (!text.HasAt(rest.Start, "${"))
        {
            return null;
        }

        var inside = rest with { Start = text.SkipBlanks(rest.Start + 2, rest.End) };
        if (DottedPath.Read(inside) is not var (path, _))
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
        if (isTight)
        {
            return (path, tag.End);
        }

        var hasPastedSpace = tag.Text.Any(Scanning.IsPastedSpace);
        return hasPastedSpace && context.TryCorrect(tag, "Remove the pasted spaces in it.") ? (path, tag.End) : null;
    }
}
