using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Checks that on every path a role line stands between spliced messages and any further text.</summary>
internal sealed class MessageFlow(DiagnosticBag diagnostics)
{
    /// <summary>What a stretch of steps does, whatever comes before it.</summary>
    /// <param name="FirstText">Text that can be reached from its start with no role line.</param>
    /// <param name="CanPassThrough">A path through it has no role line.</param>
    /// <param name="CanEndSpliced">A path through it ends after spliced messages.</param>
    private readonly record struct Effect(Span? FirstText, bool CanPassThrough, bool CanEndSpliced)
    {
        public static Effect None => new(null, CanPassThrough: true, CanEndSpliced: false);

        public Effect Or(Effect other) =>
            new(FirstText ?? other.FirstText, CanPassThrough || other.CanPassThrough, CanEndSpliced || other.CanEndSpliced);
    }

    public void Check(IReadOnlyList<Step> steps) => Follow(steps);

    private Effect Follow(IReadOnlyList<Step> steps) => steps.Aggregate(Effect.None, (before, step) => Then(before, Follow(step)));

    private Effect Follow(Step step) =>
        step switch
        {
            TextStep { Text.Length: 0 } or AssignStep or JumpStep or DirectiveStep => Effect.None,
            RoleStep or RoleValueStep => new(null, CanPassThrough: false, CanEndSpliced: false),
            SpliceStep { Kind: SpliceKind.Messages } => new(null, CanPassThrough: false, CanEndSpliced: true),
            TextStep or PrintStep or AttachStep or SpliceStep => new(step.Span, CanPassThrough: false, CanEndSpliced: false),
            IfStep choice => FollowChoice(choice),
            LoopStep loop => FollowLoop(loop.Body),
            EffectStep { Node: Syntax.WhileNode } loop => FollowLoop(loop.Body),
            EffectStep { Node: Syntax.ClearWindowNode } => new(null, CanPassThrough: false, CanEndSpliced: false),
            EffectStep => Effect.None,
            _ => throw new InvalidOperationException($"{step.GetType().Name} cannot be followed."),
        };

    // Two passes show what one leaves to the next.
    private Effect FollowLoop(IReadOnlyList<Step> body)
    {
        var pass = Follow(body);
        return Then(pass, pass).Or(Effect.None);
    }

    private Effect FollowChoice(IfStep choice)
    {
        var bodies = choice.Branches.Select(branch => branch.Body).Append(choice.Else);
        return bodies.Select(Follow).Aggregate((a, b) => a.Or(b));
    }

    private Effect Then(Effect before, Effect after)
    {
        if (before.CanEndSpliced && after.FirstText is { } text)
        {
            diagnostics.Add(
                Rules.TextAfterMessages,
                text.Trim(),
                "This text follows @messages, so it belongs to no message. Put a role line, such as @user, before it."
            );
        }

        return new(
            before.FirstText ?? (before.CanPassThrough ? after.FirstText : null),
            before.CanPassThrough && after.CanPassThrough,
            after.CanEndSpliced || (before.CanEndSpliced && after.CanPassThrough)
        );
    }
}
