using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Hands out the C# names of a prompt's properties and nested types, so that no two clash.</summary>
internal sealed class MemberNames(PromptUnit unit, DiagnosticBag diagnostics)
{
    private static readonly string[] ObjectMembers =
    [
        "Equals",
        "Finalize",
        "GetHashCode",
        "GetType",
        "MemberwiseClone",
        "ReferenceEquals",
        "ToString",
    ];

    private readonly HashSet<string> _classNames = [unit.Type.Name, .. ObjectMembers, .. unit.Members];

    public Dictionary<Slot, string> ClaimForParameters(IReadOnlyList<Slot> slots) => Claim(slots, _classNames);

    public Dictionary<Slot, string> ClaimForMembers(IReadOnlyList<Slot> slots, string typeName) =>
        Claim(slots, [typeName, .. ObjectMembers]);

    public string ClaimTypeName(string name, Slot slot)
    {
        if (name.Length > Limits.NameLength + "Option".Length)
        {
            var message =
                $"The class for {slot.Name.Quoted()} would have a name longer than the limit of {Limits.NameLength} characters. "
                + "Use shorter names, or a type of your own.";
            diagnostics.Add(new(Rules.Limit, slot.Span.Location, message) { Identity = unit.Type.Name });
            name = name[^Limits.NameLength..];
        }

        return _classNames.Claim(Names.IsIdentifier(name) ? name : "_" + name);
    }

    private Dictionary<Slot, string> Claim(IReadOnlyList<Slot> slots, HashSet<string> taken)
    {
        // Names that need no suffix choose first, so that 'render_value' keeps RenderValue beside 'render'.
        var wishes = slots.Select(slot => (Slot: slot, Natural: ReadIdentifier(slot))).OrderBy(wish => taken.Contains(wish.Natural));
        var identifiers = new Dictionary<Slot, string>();
        var spellings = new Dictionary<string, Slot>();
        foreach (var (slot, natural) in wishes)
        {
            if (!spellings.TryGetValue(natural, out var first))
            {
                spellings[natural] = slot;
                identifiers[slot] = taken.Claim(natural);
            }
            else if (slot.Has(Use.Named) || !slot.Has(Use.Mentioned))
            {
                diagnostics.Add(
                    Rules.TwoSpellings,
                    slot.Span,
                    $"{slot.Name.Quoted()} here and {first.Name.Quoted()} at {first.Span.SeenFrom(slot.Span)} both give the "
                        + $"property {natural}. Spell them alike."
                );
            }
        }

        return identifiers;
    }

    private string ReadIdentifier(Slot slot)
    {
        if (slot.Name.Length > Limits.NameLength)
        {
            diagnostics.Add(Rules.Limit, slot.Span, $"This name is longer than the limit of {Limits.NameLength} characters. Shorten it.");
        }

        return Names.Pascal(slot.Name.Clipped(Limits.NameLength));
    }
}
