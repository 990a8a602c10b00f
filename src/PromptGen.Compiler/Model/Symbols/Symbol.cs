namespace PromptGen.Compiler.Model;

internal enum SymbolKind
{
    Parameter,
    Member,
    LoopVariable,

    /// <summary>An argument of an include, a constant, or a variable.</summary>
    Local,

    /// <summary>A method of the user's.</summary>
    Function,
    File,
}

/// <summary>What a name in a prompt stands for.</summary>
/// <param name="kind">What it is.</param>
/// <param name="name">As the prompt spells it; for a file, its full path.</param>
/// <param name="declaration">Where it is declared or, if it is inferred, where it first appears. For a file, its top.</param>
internal class Symbol(SymbolKind kind, string name, Span declaration)
{
    private List<Span>? _uses;

    public SymbolKind Kind => kind;

    public string Name => name;

    public Span Declaration => declaration;

    /// <summary>Each place that names it, also in a branch that constants rule out, and in an expression that has an error.</summary>
    public IEnumerable<Span> Uses => _uses?.Distinct() ?? [];

    /// <summary>The type of its value. A file has none, and a local takes any.</summary>
    public PromptType Type { get; set; } = PromptType.Error;

    public void AddUse(Span name) => (_uses ??= []).Add(name);

    public void AddUses(IEnumerable<Span> names) => (_uses ??= []).AddRange(names);
}

/// <summary>A parameter of a prompt, or a member of one.</summary>
internal sealed class Property : Symbol
{
    public Property(SymbolKind kind, string name, string identifier, PromptType type, Span declaration)
        : base(kind, name, declaration)
    {
        Identifier = identifier;
        Type = type;
    }

    /// <summary>Its name in C#.</summary>
    public string Identifier { get; }

    public bool IsRequired { get; init; }

    /// <summary>The value that it has when it is not given.</summary>
    public object? Default { get; init; }

    /// <summary>Its default as it is written, where that is declared and does not just follow from its type.</summary>
    public Data.DataNode? DeclaredDefault { get; init; }

    public string? Description { get; init; }
}

/// <summary>A name that the prompt assigns to.</summary>
internal sealed class Variable(int number, string name, Span declaration) : Symbol(SymbolKind.Local, name, declaration)
{
    /// <summary>Counts the variables of a prompt, from zero.</summary>
    public int Number => number;

    /// <summary>It holds a part of the user's type, which has no name to declare it with, so its one assignment declares it.</summary>
    public bool IsDeclaredInPlace => Type.Innermost.Kind == TypeKind.User;
}
