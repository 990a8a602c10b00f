namespace PromptGen.Compiler.Model;

/// <summary>What a function takes in one place. That decides what is inferred of an argument, and what is refused.</summary>
internal enum Takes
{
    /// <summary>Any value, which is tested first.</summary>
    Condition,

    /// <summary>A value whose type has a false value of its own.</summary>
    Testable,

    /// <summary>Any value, which may then be null.</summary>
    Optional,

    /// <summary>A list, a dictionary or a text.</summary>
    Countable,

    /// <summary>An <c>int</c> that a range counts with.</summary>
    Bound,

    /// <summary>One of two values of one type.</summary>
    Comparand,

    /// <summary>What is looked for in the next argument.</summary>
    Item,

    /// <summary>A list, a dictionary or a text that is searched.</summary>
    Collection,
}

internal enum Comparison
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary>Spells the arguments of a call in C#.</summary>
internal interface IArgumentWriter
{
    /// <summary>The name of the prompt, as a string literal.</summary>
    string PromptName { get; }

    string Code(Value value);

    /// <summary>In parentheses where it needs them, as an operand or before a dot.</summary>
    string Operand(Value value);

    /// <summary>As an operand, with an enum as the text that it prints.</summary>
    string AsText(Value value);
}

/// <summary>An entry of <see cref="Functions"/>.</summary>
/// <param name="name">It is part of stored hashes, so it never changes.</param>
/// <param name="result">The type that it gives.</param>
/// <param name="parameters">What it takes. The last stands for any further ones too.</param>
internal sealed class Function(string name, PromptType result, params Takes[] parameters)
{
    public string Name => name;

    public PromptType Result => result;

    public IReadOnlyList<Takes> Parameters => parameters;

    /// <summary>
    /// Its result for values as <see cref="Fields"/> holds them. The folding of constants and the interpreter both call it.
    /// </summary>
    public required Func<IReadOnlyList<object?>, object?> Meaning { get; init; }

    /// <summary>The C# expression with that meaning.</summary>
    public required Func<IArgumentWriter, IReadOnlyList<Value>, string> CSharp { get; init; }

    /// <summary>Reports what is wrong with arguments whose types fit, such as a constant that it cannot take.</summary>
    public Action<Call, DiagnosticBag>? Check { get; init; }

    /// <summary>Its C# is an operator, which needs parentheses inside another.</summary>
    public bool IsOperator { get; init; }

    /// <summary>Only a loop can use it. Its C# gives the number of passes.</summary>
    public bool IsLoopSource { get; init; }

    public Comparison? Comparison { get; init; }

    public Takes TakesAt(int index) => parameters[Math.Min(index, parameters.Length - 1)];

    public override string ToString() => name;
}
