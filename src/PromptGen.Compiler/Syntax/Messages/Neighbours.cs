using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Syntax.Messages;

/// <summary>What may be met first, on some path, by one who looks past white space in one direction.</summary>
[Flags]
internal enum Meets
{
    /// <summary>The start or the end of a message.</summary>
    Edge = 1,

    /// <summary>A value, or text that is no white space.</summary>
    Content = 2,

    /// <summary>Whatever lies further on.</summary>
    Beyond = 4,
}

/// <summary>Tells what lies on one side of a place, through branches and loops.</summary>
internal static class Neighbours
{
    /// <summary>What is met in a node or, where that can be passed, behind it.</summary>
    public static Meets Through(Node node, Meets behind, bool isBackwards) => Then(In(node, isBackwards), behind);

    private static Meets Then(Meets near, Meets far) => near.HasFlag(Meets.Beyond) ? (near & ~Meets.Beyond) | far : near;

    private static Meets In(Node node, bool isBackwards) =>
        node switch
        {
            RoleNode or RoleValueNode or SpliceNode { Kind: SpliceKind.Messages } => Meets.Edge,
            TextNode text => string.IsNullOrWhiteSpace(text.Text) ? Meets.Beyond : Meets.Content,
            PrintNode or AttachNode or SpliceNode or FileNode => Meets.Content,
            IfNode or IncludedNode => node.Bodies.Select(body => In(body, isBackwards)).Aggregate((one, other) => one | other),
            ForNode loop => In(loop.Body, isBackwards) | Meets.Beyond,
            _ => Meets.Beyond,
        };

    private static Meets In(IReadOnlyList<Node> nodes, bool isBackwards)
    {
        var met = Meets.Beyond;
        for (var i = 0; i < nodes.Count && met.HasFlag(Meets.Beyond); i++)
        {
            met = Then(met, In(nodes[isBackwards ? nodes.Count - 1 - i : i], isBackwards));
        }

        return met;
    }
}
