using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>
/// Drops the break after the last line that a file renders. Where branches or loops decide which line that is,
/// each break is held back until something follows it.
/// </summary>
internal static class LastLineBreak
{
    // No prompt can spell this name. The variable gives code only where the tree does not show whether a break is held.
    private const string HeldName = "holds line break";

    /// <summary>The states that a place can be reached in.</summary>
    [Flags]
    private enum States
    {
        Held = 1,
        Clear = 2,
    }

    public static List<Node> Drop(IReadOnlyList<Node> nodes)
    {
        var last = nodes.ToList().FindLastIndex(Renders);
        if (!nodes.Skip(last + 1).Any(IsBlock))
        {
            return [.. nodes.Select((node, i) => i == last ? WithoutBreak(node) : node)];
        }

        List<Node> tail = [.. nodes.Skip(last)];
        return [.. nodes.Take(last), Note(tail[0].Span, isHeld: false), .. HoldBack(tail, States.Clear)];
    }

    private static bool Renders(Node node) => node is TextNode or PrintNode or FileNode or UnlinkedNode;

    private static bool IsBlock(Node node) => node is IfNode or ForNode;

    private static bool EndsLine(Node node) => node is TextNode { Text: [.., '\n'] };

    private static Node WithoutBreak(Node node)
    {
        if (node is not TextNode { Text: [.., '\n'] } text)
        {
            return node;
        }

        var span = text.Span;
        var spansBreak = span.End > span.Start && span.File.Text[span.End - 1] == '\n';
        return new TextNode(spansBreak ? span with { End = span.End - 1 } : span, text.Text[..^1]);
    }

    private static AssignNode Note(Span place, bool isHeld)
    {
        var nowhere = place with { End = place.Start };
        return new(nowhere, new(nowhere, HeldName), new LiteralExpr(nowhere, isHeld));
    }

    private static List<Node> HoldBack(IReadOnlyList<Node> nodes, States before)
    {
        var result = new List<Node>();
        foreach (var node in nodes)
        {
            var after = After(node, before);
            if (Renders(node))
            {
                result.AddRange(Release(node.Span with { End = node.Span.Start }, before));
                result.Add(WithoutBreak(node));
                result.Add(Note(node.Span, EndsLine(node)));
            }
            else
            {
                var entry = node is ForNode ? after : before;
                result.Add(IsBlock(node) ? node.MapBodies(body => HoldBack(body, entry)) : node);
            }

            before = after;
        }

        return result;
    }

    private static IEnumerable<Node> Release(Span place, States states) =>
        states switch
        {
            States.Clear => [],
            States.Held => [new TextNode(place, "\n")],
            _ => [new IfNode(place, [new(new NameExpr(place, HeldName), [new TextNode(place, "\n")])], [])],
        };

    private static States After(Node node, States before)
    {
        if (!IsBlock(node))
        {
            return Renders(node) ? (EndsLine(node) ? States.Held : States.Clear) : before;
        }

        var skipped = node is ForNode ? before : 0;
        return node.Bodies.Aggregate(skipped, (all, body) => all | body.Aggregate(before, (states, inner) => After(inner, states)));
    }
}
