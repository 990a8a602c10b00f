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

        List<string?> ends = step switch
        {
            RoleStep start => [start.Role],
            IfStep choice => [.. choice.Branches.Select(branch => Follow(branch.Body, role)), Follow(choice.Else, role)],
            LoopStep loop => [role, Follow(loop.Body, role)],
            TextStep or PrintStep or AttachStep or AssignStep or JumpStep or DirectiveStep => [role],
            _ => [null],
        };
        return ends.TrueForAll(end => end == ends[0]) ? ends[0] : null;
    }
}
