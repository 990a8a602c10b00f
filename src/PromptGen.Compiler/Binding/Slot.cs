using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Binding;

/// <summary>A way in which a prompt uses a value, which is evidence of its type.</summary>
internal enum Use
{
    Printed,
    Tested,
    GivenFallback,
    CheckedForNull,

    /// <summary>Tested in a way that tells an empty list from none.</summary>
    Held,

    /// <summary>Tested in a way that tells any value from none.</summary>
    MayBeAbsent,
    Looped,
    LoopedWithKey,
    Searched,
    Counted,
    Ordered,

    /// <summary>Given to the user's function.</summary>
    Passed,

    /// <summary>Named inside an expression that has an error.</summary>
    Mentioned,
    Named,
}

/// <summary>A parameter, member or list item whose type is being worked out from all of its uses.</summary>
/// <param name="name">As the prompt spells it.</param>
/// <param name="span">Where it first appears.</param>
internal sealed class Slot(string name, Span span)
{
    private readonly Dictionary<Use, Span> _uses = [];
    private readonly Dictionary<string, Slot> _membersByName = [];
    private readonly List<Slot> _members = [];
    private Dictionary<string, Slot>? _membersInAnySpelling;

    public string Name => name;

    public Span Span { get; } = span;

    public Declaration? Declaration { get; set; }

    /// <summary>In the order of their first appearance.</summary>
    public IReadOnlyList<Slot> Members => _members;

    public Slot? Element { get; private set; }

    /// <summary>The values that it is compared with, which share its type unless they have their own.</summary>
    public List<Slot> Peers { get; } = [];

    /// <summary>The type of a constant that it is compared with, or of a use that takes only one type.</summary>
    public PromptType? Evidence { get; private set; }

    /// <summary>Some of its evidence is of a type that does not go with <see cref="Evidence"/>.</summary>
    public bool HasMixedEvidence { get; private set; }

    /// <summary>The type that a script's rules give it, whatever its uses ask for.</summary>
    public PromptType? Settled { get; set; }

    /// <summary>The use or declaration that decided its type.</summary>
    public Span Reason { get; set; } = span;

    /// <summary>Null until it is solved.</summary>
    public PromptType? Type { get; set; }

    /// <summary>Null until it is solved, and for a list item.</summary>
    public Property? Property { get; set; }

    /// <summary>Each place where its own name stands.</summary>
    public List<Span> Mentions { get; } = [];

    /// <summary>Its name in its declaration or, with none, where it is first named.</summary>
    public Span Origin => Declaration?.Span ?? (Mentions is [var first, ..] ? first : Span);

    /// <summary>It is a list or text by its other uses, so its <c>Count</c> or <c>length</c> is no member.</summary>
    public bool IsOnlyCounted =>
        _members.Count > 0
        && (Has(Use.Printed) || Has(Use.Looped) || Has(Use.LoopedWithKey))
        && _members.TrueForAll(member => IsCountName(member.Name));

    public static bool IsCountName(string name) => name is "Count" or "count" or "Length" or "length";

    public bool Has(Use use) => _uses.ContainsKey(use);

    public Span? Where(Use use) => _uses.TryGetValue(use, out var at) ? at : null;

    public void AddUse(Use use, Span at)
    {
        if (!Has(use))
        {
            _uses[use] = at;
        }
    }

    /// <summary>The first evidence stands, except that a wider number replaces a narrower one.</summary>
    public void AddEvidence(PromptType type, Span at)
    {
        HasMixedEvidence |= Evidence is not null && Evidence.Kind != type.Kind && !(Evidence.IsNumber && type.IsNumber);
        if (Evidence is null || (Evidence.IsNumber && type.IsNumber && type.Kind > Evidence.Kind))
        {
            Evidence = type;
            Reason = at;
        }
    }

    public Slot? Find(string member)
    {
        if (_membersByName.TryGetValue(member, out var slot))
        {
            return slot;
        }

        return _membersInAnySpelling?.TryGetValue(member, out slot) == true ? slot : null;
    }

    /// <summary>Lets any spelling that gives the same name in C# find the members that it has now.</summary>
    public void AllowOtherSpellings()
    {
        var spellings = _members.GroupBy(member => member.Name, Names.InAnySpelling);
        _membersInAnySpelling = spellings.ToDictionary(same => same.Key, same => same.First(), Names.InAnySpelling);
    }

    public Slot GetOrAddMember(string member, Span at)
    {
        if (Find(member) is { } known)
        {
            return known;
        }

        var slot = new Slot(member, at);
        _membersByName[member] = slot;
        _members.Add(slot);
        return slot;
    }

    public Slot GetOrAddElement(Span at) => Element ??= new(name, at);

    /// <summary>Where both speak, the earlier declaration wins.</summary>
    public void AddDeclaration(Declaration declaration)
    {
        if (Declaration is not null && Declaration.Span != declaration.Span)
        {
            Mentions.Add(declaration.Span);
        }

        Declaration = Declaration?.Over(declaration) ?? declaration;
    }
}
