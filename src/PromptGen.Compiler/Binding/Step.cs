using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>A statement whose expressions are <see cref="Term"/>s. Includes are inlined, and declarations are gone.</summary>
internal abstract record Step(Span Span);

internal sealed record TextStep(Span Span, string Text) : Step(Span);

internal sealed record PrintStep(Span Span, Term Value, int Indent, bool TitleCaseBooleans) : Step(Span);

internal sealed record BranchStep(Term Condition, IReadOnlyList<Step> Body);

internal sealed record IfStep(Span Span, IReadOnlyList<BranchStep> Branches, IReadOnlyList<Step> Else) : Step(Span);

internal sealed record LoopStep(Span Span, ResolvedLoop Loop, IReadOnlyList<Step> Body) : Step(Span);

internal sealed record JumpStep(Span Span, bool IsBreak) : Step(Span);

internal sealed record RoleStep(Span Span, string Role) : Step(Span);

internal sealed record RoleValueStep(Span Span, Term Role) : Step(Span);

internal sealed record SpliceStep(Span Span, SpliceKind Kind, Term Source, int Indent) : Step(Span);

internal sealed record DirectiveStep(Span Span, string Name, IReadOnlyList<Step> Arguments) : Step(Span);

internal sealed record AttachStep(Span Span, Term Media) : Step(Span);

internal sealed record AssignStep(Span Span, VariableSlot Variable, Term Value) : Step(Span);
