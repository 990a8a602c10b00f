namespace PromptGen.Compiler.Model;

/// <summary>A typed expression. The set is closed, as that of <see cref="Statement"/> is.</summary>
internal abstract record Value(Span Span, PromptType Type)
{
    public abstract T Accept<T>(IValueVisitor<T> visitor);
}

internal interface IValueVisitor<out T>
{
    T Visit(Constant constant);

    T Visit(PropertyValue value);

    T Visit(LoopValue value);

    T Visit(VariableValue value);

    T Visit(Call call);
}

/// <summary>A value as <see cref="Fields"/> holds one.</summary>
internal sealed record Constant(Span Span, object? Content, PromptType Type) : Value(Span, Type)
{
    public static Constant Of(Span span, bool truth) => new(span, truth, PromptType.Bool);

    public static Constant Null(Span span) => new(span, null, PromptType.Null);

    /// <summary>Stands for what was reported as an error.</summary>
    public static Constant Error(Span span) => new(span, null, PromptType.Error);

    public override T Accept<T>(IValueVisitor<T> visitor) => visitor.Visit(this);
}

/// <summary>A parameter or, with an owner, a member. It is null where its owner is.</summary>
internal sealed record PropertyValue(Span Span, Value? Owner, Property Property, PromptType Type) : Value(Span, Type)
{
    public override T Accept<T>(IValueVisitor<T> visitor) => visitor.Visit(this);
}

/// <summary>What the passes of one loop have in common. Each loop has its own instance.</summary>
internal sealed class Loop(int number, Symbol item, Symbol? key)
{
    /// <summary>Counts the loops of a prompt, from zero.</summary>
    public int Number => number;

    public Symbol Item => item;

    public Symbol? Key => key;
}

internal enum LoopPart
{
    Item,
    Key,
    Index,
    Iteration,
    Count,
    First,
    Last,
}

internal sealed record LoopValue(Span Span, Loop Loop, LoopPart Part, PromptType Type) : Value(Span, Type)
{
    public override T Accept<T>(IValueVisitor<T> visitor) => visitor.Visit(this);
}

internal sealed record VariableValue(Span Span, Variable Variable) : Value(Span, Variable.Type)
{
    public override T Accept<T>(IValueVisitor<T> visitor) => visitor.Visit(this);
}

/// <summary>A use of one of <see cref="Functions"/>, which has the operators too.</summary>
internal sealed record Call(Span Span, Function Function, IReadOnlyList<Value> Arguments) : Value(Span, Function.ResultFor(Arguments))
{
    /// <summary>The call or, where its arguments are constants, its result.</summary>
    public static Value Of(Span span, Function function, params IReadOnlyList<Value> arguments)
    {
        if (!function.IsFolded || !arguments.All(argument => argument is Constant))
        {
            return new Call(span, function, arguments);
        }

        var contents = arguments.Cast<Constant>().Select(constant => constant.Content).ToList();
        return new Constant(span, function.Meaning(contents), function.ResultFor(arguments));
    }

    public override T Accept<T>(IValueVisitor<T> visitor) => visitor.Visit(this);
}
