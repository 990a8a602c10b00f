using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Binding;

/// <summary>Checks that on every path a role line stands between spliced messages and any further text.</summary>
internal sealed class MessageFlow(DiagnosticBag diagnostics)
{
    /// <summary>What a stretch of nodes does, whatever comes before it.</summary>
    /// <param name="FirstText">Text that can be reached from its start with no role line.</param>
    /// <param name="CanPassThrough">A path through it has no role line.</param>
    /// <param name="CanEndSpliced">A path through it ends after spliced messages.</param>
    private readonly record struct Effect(Span? FirstText, bool CanPassThrough, bool CanEndSpliced)
    {
        public static Effect None => new(null, CanPassThrough: true, CanEndSpliced: false);

        public Effect Or(Effect other) => new(FirstText ?? other.FirstText, CanPassThrough || other.CanPassThrough, CanEndSpliced || other.CanEndSpliced);
    }

    public void Check(IReadOnlyList<Node> nodes) => Of(nodes);

    private Effect Of(IReadOnlyList<Node> nodes) => nodes.Aggregate(Effect.None, (before, node) => Then(before, Of(node)));

    private Effect Of(Node node) => node switch
    {
        RoleNode => new(null, CanPassThrough: false, CanEndSpliced: false),
        SpliceNode { Kind: SpliceKind.Messages } => new(null, CanPassThrough: false, CanEndSpliced: true),
        TextNode { Text.Length: > 0 } or PrintNode or SpliceNode => new(node.Span, CanPassThrough: false, CanEndSpliced: false),
        IfNode => node.Bodies.Select(Of).Aggregate((a, b) => a.Or(b)),
        LoopNode loop when Of(loop.Body) is var pass => Then(pass, pass).Or(Effect.None),
        _ => Effect.None,
    };

    private Effect Then(Effect before, Effect after)
    {
        if (before.CanEndSpliced && after.FirstText is { } text)
        {
            diagnostics.Add(Rules.TextAfterMessages, text.Trim(), "This text follows @messages, so it belongs to no message. Put a role line, such as @user, before it.");
        }

        return new(
            before.FirstText ?? (before.CanPassThrough ? after.FirstText : null),
            before.CanPassThrough && after.CanPassThrough,
            after.CanEndSpliced || (before.CanEndSpliced && after.CanPassThrough));
    }
}
