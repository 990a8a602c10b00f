using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Linking;

internal readonly record struct TreeSize(long Nodes, long Characters, int Depth)
{
    public static TreeSize operator +(TreeSize a, TreeSize b) =>
        new(a.Nodes + b.Nodes, a.Characters + b.Characters, Math.Max(a.Depth, b.Depth));
}

/// <summary>Measures a tree as if its shared bodies were copies, while visiting each of them once.</summary>
internal sealed class TreeSizes
{
    private readonly Dictionary<IReadOnlyList<Node>, TreeSize> _known = [];

    public TreeSize Of(Node node)
    {
        var size = new TreeSize(1, node.TextLength, 0);
        foreach (var body in node.Bodies)
        {
            if (!_known.TryGetValue(body, out var inner))
            {
                inner = body.Aggregate(default(TreeSize), (sum, child) => sum + Of(child));
                _known[body] = inner;
            }

            size += inner with { Depth = inner.Depth + 1 };
        }

        return size;
    }
}
