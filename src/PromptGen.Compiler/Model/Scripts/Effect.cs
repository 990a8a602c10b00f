namespace PromptGen.Compiler.Model;

/// <summary>A statement that only an agent script has. These are a closed set of their own, which no prompt's back end need know.</summary>
internal abstract record Effect(Span Span) : Statement(Span)
{
    public override IEnumerable<IReadOnlyList<Statement>> Bodies => [];

    public sealed override void Accept(IStatementVisitor visitor) => visitor.Visit(this);

    public abstract T Accept<T>(IEffectVisitor<T> visitor);
}

internal interface IEffectVisitor<out T>
{
    T Visit(WhileLoop loop);

    T Visit(SetVariable set);

    T Visit(RunModel run);

    T Visit(ClearWindow clear);

    T Visit(AskUser ask);

    T Visit(LogText log);

    T Visit(CallMethod call);

    T Visit(OfferTool offer);

    T Visit(ClearTools clear);

    T Visit(RunScript exec);

    T Visit(Together together);

    T Visit(Stop stop);

    T Visit(Remember remember);

    T Visit(Forget forget);
}

internal sealed record WhileLoop(Span Span, Value Condition, IReadOnlyList<Statement> Body) : Effect(Span)
{
    public override IEnumerable<IReadOnlyList<Statement>> Bodies => [Body];

    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

internal sealed record SetVariable(Span Span, Property Target, Value Value) : Effect(Span)
{
    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

internal sealed record RunModel(Span Span, string? Label, Property? Target) : Effect(Span)
{
    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

internal sealed record ClearWindow(Span Span) : Effect(Span)
{
    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

internal sealed record AskUser(Span Span, IReadOnlyList<Statement> Question, Property Target) : Effect(Span)
{
    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

internal sealed record LogText(Span Span, IReadOnlyList<Statement> Text) : Effect(Span)
{
    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

/// <summary>A static method of the user's class.</summary>
/// <param name="Span">Where the script names it.</param>
/// <param name="Name">As the script spells it.</param>
/// <param name="Owner">The class.</param>
internal sealed record UserMethod(Span Span, string Name, string Owner)
{
    public override string ToString() => $"{Owner}.{Names.Pascal(Name)}";
}

internal sealed record CallMethod(Span Span, UserMethod Method, IReadOnlyList<Value> Arguments, Property Target) : Effect(Span)
{
    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

internal sealed record OfferTool(Span Span, UserMethod Method) : Effect(Span)
{
    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

internal sealed record ClearTools(Span Span) : Effect(Span)
{
    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

/// <summary>A value for another script. It has no parameter where only that script's text names it, for the model to read.</summary>
internal sealed record ScriptArgument(string Name, Value Value, Property? Parameter);

internal sealed record RunScript(Span Span, CompiledPrompt Script, IReadOnlyList<ScriptArgument> Arguments, IReadOnlyList<Property> Results)
    : Effect(Span)
{
    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

/// <summary>Effects that run at the same time. None of them is a loop or a stop.</summary>
internal sealed record Together(Span Span, IReadOnlyList<Effect> Effects) : Effect(Span)
{
    public override IEnumerable<IReadOnlyList<Statement>> Bodies => [Effects];

    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

internal sealed record Stop(Span Span) : Effect(Span)
{
    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

/// <summary>Ties a variable to the memory. Where that has no value for it, it takes <paramref name="Start"/>, if there is one.</summary>
internal sealed record Remember(Span Span, Property Target, Value? Start) : Effect(Span)
{
    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}

internal sealed record Forget(Span Span, IReadOnlyList<Property> Targets) : Effect(Span)
{
    public override T Accept<T>(IEffectVisitor<T> visitor) => visitor.Visit(this);
}
