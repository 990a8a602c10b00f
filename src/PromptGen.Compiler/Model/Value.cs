using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Model;

/// <summary>A typed expression.</summary>
internal abstract record Value(PromptType Type);

/// <summary>A value as <see cref="Fields"/> holds one.</summary>
internal sealed record Constant(object? Content, PromptType Type) : Value(Type)
{
    public static Constant True { get; } = new(true, PromptType.Bool);

    public static Constant False { get; } = new(false, PromptType.Bool);

    public static Constant Null { get; } = new(null, new(TypeKind.Null) { IsNullable = true });

    public static Constant Error { get; } = new(null, PromptType.Error);

    public static Constant Of(bool truth) => truth ? True : False;
}

/// <summary>A parameter or, with an owner, a member. It is null where its owner is.</summary>
internal sealed record PropertyValue(Value? Owner, Property Property, PromptType Type) : Value(Type)
{
    /// <summary>For a value of the user's type, where the prompt names it, so that C# errors can point there.</summary>
    public Location? Location { get; init; }
}

/// <summary>What the passes of one loop have in common. Each loop has its own instance.</summary>
internal sealed class Loop(int number, string item, string? key)
{
    /// <summary>Counts the loops of a prompt, from zero.</summary>
    public int Number => number;

    public string Item => item;

    public string? Key => key;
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

internal sealed record LoopValue(Loop Loop, LoopPart Part, PromptType Type) : Value(Type)
{
    /// <inheritdoc cref="PropertyValue.Location"/>
    public Location? Location { get; init; }
}

/// <summary>The items of a collection or the characters of a string; zero for null.</summary>
internal sealed record CountValue(Value Operand) : Value(PromptType.Int);

internal sealed record RangeValue(Value Start, Value Stop, Value Step) : Value(PromptType.ListOf(PromptType.Int));

/// <summary>False for false, zero, null, an empty string and an empty collection.</summary>
internal sealed record IsTrue(Value Operand) : Value(PromptType.Bool);

internal sealed record IsSet(Value Operand) : Value(PromptType.Bool);

internal sealed record Not(Value Operand) : Value(PromptType.Bool);

internal sealed record Logical(bool IsAnd, IReadOnlyList<Value> Operands) : Value(PromptType.Bool);

/// <summary>Null equals only null, and is neither less nor greater than anything. Strings compare by ordinal.</summary>
internal sealed record Compare(Comparison Operator, Value Left, Value Right) : Value(PromptType.Bool);

/// <summary>Whether a list has an item, a map a key or a string a substring.</summary>
internal sealed record Contains(Value Collection, Value Item) : Value(PromptType.Bool);
