using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Messages;

/// <summary>
/// Removes the white space that is typed at both ends of each message. Values stay as they are.
/// White space that is at an end on only some paths waits in a variable, which is printed once more content comes.
/// </summary>
internal sealed class MessageTrimmer
{
    // No prompt can spell this name. The variable is absent until its message has content.
    private const string Waiting = "white space";

    private bool _hasWaiting;

    /// <summary>The nodes of a whole prompt, which has no jumps, with its messages trimmed.</summary>
    public static IReadOnlyList<Node> Trim(IReadOnlyList<Node> nodes)
    {
        var trimmer = new MessageTrimmer();
        var trimmed = trimmer.Trim(nodes, Meets.Edge, Meets.Edge);
        return trimmer._hasWaiting ? [SetWaiting(nodes[0].Span, null), .. Release(trimmed)] : trimmed;
    }

    private static NameExpr WaitingAt(Span span) => new(span with { End = span.Start }, Waiting);

    private static AssignNode SetWaiting(Span span, string? text) => new(span, WaitingAt(span), new LiteralExpr(span, text));

    // Prints what waits before content, and drops it at the end of a message.
    private static List<Node> Release(IReadOnlyList<Node> nodes)
    {
        var result = new List<Node>();
        var mayWait = true;
        foreach (var node in nodes)
        {
            var isContent = node is TextNode or PrintNode or AttachNode or FileNode or SpliceNode { Kind: not SpliceKind.Messages };
            if (isContent && mayWait)
            {
                result.Add(new PrintNode(node.Span, WaitingAt(node.Span)));
                result.Add(SetWaiting(node.Span, ""));
            }

            result.Add(node.MapBodies(Release));
            if (node is RoleNode or RoleValueNode or SpliceNode { Kind: SpliceKind.Messages })
            {
                result.Add(SetWaiting(node.Span, null));
            }

            mayWait = !isContent;
        }

        return result;
    }

    private List<Node> Trim(IReadOnlyList<Node> nodes, Meets before, Meets after)
    {
        var afterEach = new Meets[nodes.Count];
        for (var i = nodes.Count - 1; i >= 0; i--)
        {
            afterEach[i] = after;
            after = Neighbours.Through(nodes[i], after, isBackwards: false);
        }

        var result = new List<Node>();
        for (var i = 0; i < nodes.Count; i++)
        {
            Add(nodes[i], before, afterEach[i], result);
            before = Neighbours.Through(nodes[i], before, isBackwards: true);
        }

        return result;
    }

    private void Add(Node node, Meets before, Meets after, List<Node> result)
    {
        if (node is TextNode text)
        {
            AddText(text, before, after, result);
            return;
        }

        // Another pass may come on either side of a loop's body.
        if (node is ForNode)
        {
            before = Neighbours.Through(node, before, isBackwards: true);
            after = Neighbours.Through(node, after, isBackwards: false);
        }

        result.Add(node.MapBodies(body => Trim(body, before, after)));
    }

    private void AddText(TextNode node, Meets before, Meets after, List<Node> result)
    {
        var text = node.Text;
        var start = text.Length - text.TrimStart().Length;
        if (start == text.Length)
        {
            AddSpace(node, before, after, result);
            return;
        }

        var from = before == Meets.Content ? 0 : start;
        var to = after == Meets.Content ? text.Length : text.TrimEnd().Length;
        AddSpace(node with { Text = text[..from] }, before, Meets.Content, result);
        result.Add(node with { Text = text[from..to] });
        AddSpace(node with { Text = text[to..] }, Meets.Content, after, result);
    }

    private void AddSpace(TextNode space, Meets before, Meets after, List<Node> result)
    {
        if (space.Text.Length == 0 || before == Meets.Edge || after == Meets.Edge)
        {
            return;
        }

        if (before == Meets.Content && after == Meets.Content)
        {
            result.Add(space);
            return;
        }

        var name = WaitingAt(space.Span);
        var longer = new CallExpr(space.Span, Functions.Lengthen, [name, new LiteralExpr(space.Span, space.Text)]);
        result.Add(new AssignNode(space.Span, name, longer));
        _hasWaiting = true;
    }
}
