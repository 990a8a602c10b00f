using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Binding;

/// <summary>What a script's effects say of a variable, or of a part of one.</summary>
internal sealed class Hints
{
    /// <summary>The literals that it is given.</summary>
    public List<DataNode> Literals { get; } = [];

    /// <summary>Its types in the scripts that it is passed to or taken from.</summary>
    public List<PromptType> Wishes { get; } = [];

    /// <summary>A model's or a person's answer is stored in it.</summary>
    public bool IsAnswer { get; set; }

    /// <summary>A function's result is stored in it.</summary>
    public bool IsResult { get; set; }
}

/// <summary>What the resolving of one script needs and finds, beside what a prompt's does.</summary>
/// <param name="names">The names of all its variables, or null in the pass that finds them.</param>
/// <param name="functionsClass">The class that the project allows, if it allows one.</param>
/// <param name="childOf">Binds a script that this one starts.</param>
internal sealed class ScriptFacts(HashSet<string>? names, string? functionsClass, Func<LinkedFile, ChildScript> childOf)
{
    private readonly Dictionary<Slot, Hints> _hints = [];

    public HashSet<string> Names { get; } = names ?? [];

    public bool KnowsNames => names is not null;

    public string? FunctionsClass => functionsClass;

    public List<Slot> Remembered { get; } = [];

    public HashSet<Slot> Deleted { get; } = [];

    /// <summary>Where it clears its memory.</summary>
    public List<Span> Clearings { get; } = [];

    public ChildScript ChildOf(LinkedFile file) => childOf(file);

    public bool CanBeForgotten(Slot slot) => Deleted.Contains(slot) || (Clearings.Count > 0 && Remembered.Contains(slot));

    public Hints HintsFor(Slot slot)
    {
        if (!_hints.TryGetValue(slot, out var hints))
        {
            hints = new();
            _hints[slot] = hints;
        }

        return hints;
    }
}
