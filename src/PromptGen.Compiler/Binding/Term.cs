using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>An expression whose names are resolved, and whose type waits for all uses of those names.</summary>
internal abstract record Term(Span Span)
{
    /// <summary>The parameter, member or item that it stands for, if it is one.</summary>
    public virtual Slot? Slot => null;

    public virtual IReadOnlyList<Term> Operands => [];

    /// <summary>The choices of a fallback, or the term itself.</summary>
    public IReadOnlyList<Term> Choices => this is FallbackTerm ? Operands : [this];

    /// <summary>The list in <c>$xs ?? []</c>, or the term itself.</summary>
    public Term WithoutEmptyFallback => this is FallbackTerm { Operands: [var first, ListTerm { Items: [] }] } ? first : this;

    /// <summary>Whether working it out twice could do something twice.</summary>
    public bool RunsOnce => this is CallTerm { Function.RunsOnce: true } || Operands.Any(operand => operand.RunsOnce);

    public bool IsCallOf(Function function) => this is CallTerm call && call.Function == function;
}

/// <param name="Span">Where it stands.</param>
/// <param name="Value">Null, or a string, bool, long or decimal.</param>
internal sealed record LiteralTerm(Span Span, object? Value) : Term(Span);

internal sealed record ListTerm(Span Span, IReadOnlyList<Term> Items) : Term(Span)
{
    public override IReadOnlyList<Term> Operands => Items;
}

/// <summary>
/// The first of its options that is not null or, where it is printed and <paramref name="PassesOverFalse"/>, that tests true.
/// </summary>
internal sealed record FallbackTerm(Span Span, IReadOnlyList<Term> Options, bool PassesOverFalse = false) : Term(Span)
{
    public override IReadOnlyList<Term> Operands => Options;
}

internal sealed record CallTerm(Span Span, Function Function, IReadOnlyList<Term> Arguments) : Term(Span)
{
    public override IReadOnlyList<Term> Operands => Arguments;
}

internal sealed record ParameterTerm(Span Span, Slot Parameter) : Term(Span)
{
    public override Slot Slot => Parameter;
}

/// <param name="Span">The whole path.</param>
/// <param name="Owner">What has the member.</param>
/// <param name="Member">The member.</param>
/// <param name="IsInferred">Its uses decide its type, as they do its owner's. That is not so for a member of a loop's key, say.</param>
internal sealed record MemberTerm(Span Span, Term Owner, Slot Member, bool IsInferred) : Term(Span)
{
    public override Slot? Slot => IsInferred ? Member : null;

    public override IReadOnlyList<Term> Operands => [Owner];
}

internal sealed record ResolvedLoop(Loop Loop, Term Source);

/// <summary>The item, the key or a fact of the current pass.</summary>
internal sealed record LoopTerm(Span Span, ResolvedLoop Loop, LoopPart Part, Slot? Item = null) : Term(Span)
{
    public override Slot? Slot => Item;
}

/// <summary>A variable whose value here depends on the path that was taken.</summary>
internal sealed record VariableTerm(Span Span, VariableSlot Variable) : Term(Span)
{
    public override Slot? Slot => Variable.Values is [var only] ? only.Slot : null;
}

/// <summary><c>$loop</c> itself.</summary>
internal sealed record LoopFactsTerm(Span Span, ResolvedLoop Loop) : Term(Span);

/// <summary>A name in an isolated include that was given no value.</summary>
internal sealed record NotGivenTerm(Span Span, string Name, Span Include) : Term(Span);

/// <summary>Stands for what was reported as an error.</summary>
internal sealed record ErrorTerm(Span Span) : Term(Span);
