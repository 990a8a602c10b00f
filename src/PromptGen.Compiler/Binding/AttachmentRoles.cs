namespace PromptGen.Compiler.Binding;

/// <summary>Warns of an attachment in a message that providers take only as text.</summary>
internal sealed class AttachmentRoles(DiagnosticBag diagnostics)
{
    public void Check(IReadOnlyList<Step> steps) => Follow(steps, role: null);

    // A role is null where it depends on the path.
    private string? Follow(IReadOnlyList<Step> steps, string? role) => steps.Aggregate(role, Follow);

    private string? Follow(string? role, Step step)
    {
        if (step is AttachStep && role is "system" or "developer")
        {
            var message = $"This attachment is in a {role} message, where providers take only text, so the prompt cannot be sent.";
            diagnostics.Add(Rules.AttachmentInSystem, step.Span, $"{message} Put @user before it.");
        }

        return step switch
        {
            TextStep or PrintStep or AttachStep or AssignStep or JumpStep or DirectiveStep => role,
            RoleStep start => start.Role,
            IfStep choice => choice.Branches.Aggregate(Follow(choice.Else, role), (end, branch) => Same(end, Follow(branch.Body, role))),
            LoopStep loop => Same(role, Follow(loop.Body, role)),
            _ => null,
        };
    }

    private static string? Same(string? one, string? other) => one == other ? one : null;
}
