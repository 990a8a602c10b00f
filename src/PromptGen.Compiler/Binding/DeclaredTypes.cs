using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>The types that declarations and defaults give, which hold whatever the uses ask for.</summary>
internal sealed class DeclaredTypes(DiagnosticBag diagnostics)
{
    private readonly Dictionary<Slot, PromptType> _declared = [];

    public PromptType? Of(Slot slot) => _declared.TryGetValue(slot, out var type) ? type : null;

    /// <summary>Reads the declarations, and passes each known type on to the slots that are compared with it.</summary>
    public void DeclareAll(IReadOnlyList<Slot> parameters)
    {
        foreach (var slot in parameters)
        {
            if (ReadType(slot) is { } type)
            {
                Declare(slot, type);
            }
        }

        SharePeerTypes(parameters);
    }

    private PromptType? ReadType(Slot slot) =>
        slot.Declaration switch
        {
            { Options: { } options } => ReadEnum(options, slot),
            { Type: { } name } => TypeNames.Parse(name, diagnostics),
            { Default: DataScalar { Value: { } value } } => Widen(Uses.TypeOf(value), slot),
            { Default: DataList { Items: [DataScalar { Value: { } first }, ..] items } } => PromptType.ListOf(
                items.Select(item => Uses.TypeOf((item as DataScalar)?.Value)).Aggregate(Uses.TypeOf(first), Common)
            ),
            _ => null,
        };

    private static PromptType Common(PromptType a, PromptType b)
    {
        if (a.Kind == b.Kind)
        {
            return a;
        }

        if (a.IsNumber && b.IsNumber)
        {
            return a.Kind > b.Kind ? a : b;
        }

        return PromptType.String;
    }

    // 'limit: 1' compared with 0.5 is a double.
    private static PromptType Widen(PromptType type, Slot slot) =>
        type.IsNumber && slot.Evidence is { IsNumber: true } used ? Common(type, used) : type;

    private PromptType ReadEnum(IReadOnlyList<DataScalar> options, Slot slot)
    {
        var members = new List<EnumOption>();
        var spellings = new Dictionary<string, string>();
        foreach (var option in options)
        {
            var identifier = Names.Pascal(option.Text.Clipped(Limits.NameLength));
            if (spellings.TryGetValue(identifier, out var earlier))
            {
                diagnostics.Add(
                    Rules.TwoSpellings,
                    option.Span,
                    $"The options {earlier.Quoted()} and {option.Text.Quoted()} both give the enum member {identifier}. "
                        + "Remove or rename one."
                );
                continue;
            }

            spellings[identifier] = option.Text;
            members.Add(new(option.Text, identifier));
        }

        if (members.Count is 0 or > Limits.Properties)
        {
            diagnostics.Add(
                Rules.InvalidSetting,
                slot.Span,
                $"The enum {slot.Name.Quoted()} needs from 1 to {Limits.Properties.Grouped()} options. List them, as in [formal, casual]."
            );
            return PromptType.Error;
        }

        return new(TypeKind.Enum) { Options = members };
    }

    private void Declare(Slot slot, PromptType type)
    {
        _declared[slot] = type;
        if (slot.Element is { } element && (type.IsCollection || type.Kind == TypeKind.String))
        {
            // What is looked for in a text is text.
            Declare(element, type.IsCollection ? type.Element : PromptType.String);
            element.Reason = slot.Declaration?.Span ?? slot.Reason;
        }

        slot.Reason = slot.Declaration?.Span ?? slot.Reason;
    }

    private void SharePeerTypes(IReadOnlyList<Slot> parameters)
    {
        var pending = new Stack<Slot>(parameters);
        var known = new Queue<(Slot, PromptType)>();
        while (pending.Count > 0)
        {
            var slot = pending.Pop();
            var type = Of(slot) ?? slot.Evidence;
            if (type is { IsScalar: true })
            {
                known.Enqueue((slot, new(type.Kind == TypeKind.Enum ? TypeKind.String : type.Kind)));
            }

            if (slot.IsOnlyCounted || type is { IsCollection: true } or { Kind: TypeKind.String })
            {
                foreach (var count in slot.Members.Where(member => Slot.IsCountName(member.Name)))
                {
                    count.AddEvidence(PromptType.Int, count.Span);
                }
            }

            foreach (var member in slot.Members)
            {
                pending.Push(member);
            }

            if (slot.Element is { } element)
            {
                pending.Push(element);
            }
        }

        while (known.Count > 0)
        {
            var (slot, type) = known.Dequeue();
            foreach (var peer in slot.Peers.Where(peer => peer.Evidence is null && !_declared.ContainsKey(peer)))
            {
                peer.AddEvidence(type, peer.Span);
                known.Enqueue((peer, type));
            }
        }
    }
}
