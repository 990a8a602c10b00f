namespace PromptGen.Compiler.Syntax;

internal static class Trees
{
    /// <summary>The nodes of a type at any depth, in reading order.</summary>
    public static List<T> Descendants<T>(this IReadOnlyList<Node> nodes)
        where T : Node
    {
        var found = new List<T>();
        Collect(nodes, found);
        return found;
    }

    private static void Collect<T>(IReadOnlyList<Node> nodes, List<T> found)
    {
        for (var i = 0; i < nodes.Count; i++)
        {
            var node = nodes[i];
            if (node is T match)
            {
                found.Add(match);
            }

            if (node is TextNode or PrintNode)
            {
                continue;
            }

            foreach (var body in node.Bodies)
            {
                Collect(body, found);
            }
        }
    }
}
