namespace PromptGen.Compiler.Model;

/// <summary>
/// A step of rendering. Includes are inlined, constants folded, and neighbouring text merged.
/// The set is closed: each kind has a method in <see cref="IStatementVisitor"/>, which every back end implements.
/// </summary>
internal abstract record Statement(Span Span)
{
    /// <summary>The lists of statements inside this one, in reading order.</summary>
    public abstract IEnumerable<IReadOnlyList<Statement>> Bodies { get; }

    public abstract void Accept(IStatementVisitor visitor);
}

internal interface IStatementVisitor
{
    void Visit(Literal literal);

    void Visit(Print print);

    void Visit(Choice choice);

    void Visit(Repeat repeat);

    void Visit(Jump jump);

    void Visit(Begin begin);

    void Visit(BeginAs begin);

    void Visit(Splice splice);

    void Visit(Attach attach);

    void Visit(Assign assign);

    void Visit(Effect effect);
}

/// <summary>A stretch of a <see cref="Literal"/>, and the file that it came from.</summary>
internal readonly record struct Origin(string Path, int Length);

/// <summary>Fixed text. Its span is that of its first piece.</summary>
internal sealed record Literal(Span Span, string Text, IReadOnlyList<Origin> Origins) : Statement(Span)
{
    public override IEnumerable<IReadOnlyList<Statement>> Bodies => [];

    public override void Accept(IStatementVisitor visitor) => visitor.Visit(this);
}

internal sealed record Print(Span Span, Value Value, int Indent, bool TitleCaseBooleans) : Statement(Span)
{
    public override IEnumerable<IReadOnlyList<Statement>> Bodies => [];

    public override void Accept(IStatementVisitor visitor) => visitor.Visit(this);
}

internal sealed record Case(Value Condition, IReadOnlyList<Statement> Body);

internal sealed record Choice(Span Span, IReadOnlyList<Case> Cases, IReadOnlyList<Statement> Otherwise) : Statement(Span)
{
    public override IEnumerable<IReadOnlyList<Statement>> Bodies => Cases.Select(branch => branch.Body).Append(Otherwise);

    public override void Accept(IStatementVisitor visitor) => visitor.Visit(this);
}

/// <summary>A loop. It runs over a dictionary's entries where <see cref="IsOverEntries"/>, and otherwise over a list.</summary>
internal sealed record Repeat(Span Span, Loop Loop, Value Source, IReadOnlyList<Statement> Body) : Statement(Span)
{
    public bool IsOverEntries => Loop.Key is not null && Source.Type.Kind != TypeKind.List;

    public override IEnumerable<IReadOnlyList<Statement>> Bodies => [Body];

    public override void Accept(IStatementVisitor visitor) => visitor.Visit(this);
}

internal sealed record Jump(Span Span, bool IsBreak) : Statement(Span)
{
    public override IEnumerable<IReadOnlyList<Statement>> Bodies => [];

    public override void Accept(IStatementVisitor visitor) => visitor.Visit(this);
}

/// <summary>Starts a message or, among <see cref="CompiledPrompt.Directives"/>, a directive.</summary>
internal sealed record Begin(Span Span, string Role) : Statement(Span)
{
    public override IEnumerable<IReadOnlyList<Statement>> Bodies => [];

    public override void Accept(IStatementVisitor visitor) => visitor.Visit(this);
}

/// <summary>Starts a message whose role is a text that only rendering shows.</summary>
internal sealed record BeginAs(Span Span, Value Role) : Statement(Span)
{
    public override IEnumerable<IReadOnlyList<Statement>> Bodies => [];

    public override void Accept(IStatementVisitor visitor) => visitor.Visit(this);
}

internal enum SpliceKind
{
    /// <summary>Finished messages, with their own roles.</summary>
    Messages,

    /// <summary>Other compiled prompts, each line indented.</summary>
    Prompts,

    /// <summary>Files given at run time, each under its path in a fence, each line indented.</summary>
    Documents,
}

internal sealed record Splice(Span Span, SpliceKind Kind, Value Source, int Indent) : Statement(Span)
{
    public override IEnumerable<IReadOnlyList<Statement>> Bodies => [];

    public override void Accept(IStatementVisitor visitor) => visitor.Visit(this);
}

/// <summary>Adds an image, a sound or a file, which is never null, to the current message.</summary>
internal sealed record Attach(Span Span, Value Media) : Statement(Span)
{
    public override IEnumerable<IReadOnlyList<Statement>> Bodies => [];

    public override void Accept(IStatementVisitor visitor) => visitor.Visit(this);
}

internal sealed record Assign(Span Span, Variable Variable, Value Value) : Statement(Span)
{
    public override IEnumerable<IReadOnlyList<Statement>> Bodies => [];

    public override void Accept(IStatementVisitor visitor) => visitor.Visit(this);
}
