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

    /// <summary>Any value, which is tested only for being there and not false.</summary>
    Held,

    /// <summary>Any value, which may then be absent even where its type has an empty value.</summary>
    Present,

    /// <summary>The same, where it is text unless another use says otherwise.</summary>
    Emptiable,

    /// <summary>A date, with or without a time.</summary>
    Moment,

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

    /// <summary>Text or an enum.</summary>
    Text,

    /// <summary>Anything that can be printed, as the text that it prints.</summary>
    Printable,

    /// <summary>An <c>int</c>.</summary>
    Whole,
    Number,

    /// <summary>A list of what can be printed.</summary>
    Items,

    /// <summary>What the next argument formats.</summary>
    Formatted,

    /// <summary>A fixed .NET format.</summary>
    Format,

    /// <summary>Anything but the user's own types.</summary>
    Data,

    /// <summary>One of the values that the call gives.</summary>
    Outcome,

    /// <summary>Anything, for the C# compiler to check.</summary>
    Any,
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

    /// <summary>The <c>TextScratch</c> of the rendering.</summary>
    string Scratch { get; }

    /// <summary>The prompt's <c>PromptShell</c>.</summary>
    string Shell { get; }

    string Code(Value value);

    string TypeName(PromptType type);

    /// <summary>Takes a name for a local variable that nothing else has.</summary>
    string ClaimLocal(string name, string suffix = "");

    /// <summary>As an argument of the user's method: text as a string, and a member as C# declares it.</summary>
    string AsArgument(Value value);

    /// <summary>The value as JSON, through a method that the class gets for its type.</summary>
    string Json(Value value);

    /// <summary>
    /// A part of the user's type in a format, through methods that let the C# compiler refuse a type that the format is not for.
    /// </summary>
    string Formatted(Value value, string format);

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

    /// <summary>The type that it gives, as far as that shows without its arguments.</summary>
    public PromptType Result => result;

    /// <summary>The type that it gives, where that depends on its arguments.</summary>
    public Func<IReadOnlyList<Value>, PromptType>? Typing { get; init; }

    public IReadOnlyList<Takes> Parameters => parameters;

    /// <summary>
    /// Its result for values as <see cref="Fields"/> holds them. The folding of constants and the interpreter both call it.
    /// </summary>
    public required Func<IReadOnlyList<object?>, object?> Meaning { get; init; }

    /// <summary>Its result where a shell is at hand, if it uses one.</summary>
    public Func<IShell, IReadOnlyList<object?>, object?>? InShell { get; init; }

    /// <summary>The C# expression with that meaning.</summary>
    public required Func<IArgumentWriter, IReadOnlyList<Value>, string> CSharp { get; init; }

    /// <summary>Reports what is wrong with arguments whose types fit, such as a constant that it cannot take.</summary>
    public Action<Call, DiagnosticBag>? Check { get; init; }

    /// <summary>Its C# is an operator, which needs parentheses inside another.</summary>
    public bool IsOperator { get; init; }

    /// <summary>Only a loop can use it. Its C# gives the number of passes.</summary>
    public bool IsLoopSource { get; init; }

    public Comparison? Comparison { get; init; }

    /// <summary>
    /// A call with constant arguments is worked out at build time. Text is not, since it can grow, and its letter case is the run time's to
    /// say.
    /// </summary>
    public bool IsFolded => !IsLoopSource && !RunsOnce && !IsOfJson && result.Kind != TypeKind.String;

    /// <summary>Only the run time of scripts knows its meaning.</summary>
    public bool IsOfJson { get; init; }

    /// <summary>Its C# writes to the scratch.</summary>
    public bool NeedsScratch { get; init; }

    /// <summary>It reaches outside the prompt, so it must run once each time it is reached.</summary>
    public bool RunsOnce { get; init; }

    /// <summary>It is absent where its first argument is.</summary>
    public bool PassesAbsence { get; init; }

    /// <summary>For the user's function, the value that stands for its result where no C# runs.</summary>
    public Property? StandIn { get; init; }

    /// <summary>What it takes, for a message, as in "text and a whole number".</summary>
    public string Usage { get; init; } = "";

    public PromptType ResultFor(IReadOnlyList<Value> arguments) =>
        Typing?.Invoke(arguments) ?? (PassesAbsence ? PromptType.ComputedText(arguments[0].Type.IsNullable) : result);

    public Takes TakesAt(int index) => parameters[Math.Min(index, parameters.Length - 1)];

    public override string ToString() => name;
}
