using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>
/// The second pass of binding: gives each slot a type, and each property and nested type a name.
/// It picks the type that the strongest use asks for; a use that does not fit is reported when it is lowered.
/// </summary>
internal sealed class TypeSolver(string className, DiagnosticBag diagnostics)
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

    private readonly HashSet<string> _classNames = [className, .. ObjectMembers, .. PromptUnit.ClassMembers];
    private readonly Dictionary<Slot, PromptType> _declared = [];
    private int _properties;

    /// <summary>Solves the parameters, which are the members of the root slot that the prompt needs.</summary>
    public IReadOnlyList<Property> Solve(IReadOnlyList<Slot> parameters)
    {
        foreach (var slot in parameters)
        {
            if (DeclaredType(slot) is { } type)
            {
                Declare(slot, type);
            }
        }

        SharePeerTypes(parameters);
        return SolveMembers(parameters, SymbolKind.Parameter, stem: "", _classNames);
    }

    private PromptType? DeclaredType(Slot slot) =>
        slot.Declaration switch
        {
            { Options: { } options } => EnumOf(options, slot),
            { Type: { } name } => TypeNames.Parse(name, diagnostics),
            { Default: DataScalar { Value: { } value } } => Widen(Uses.TypeOf(value), slot),
            { Default: DataList { Items: [DataScalar { Value: { } first }, ..] items } } => PromptType.ListOf(
                items.Select(item => Uses.TypeOf((item as DataScalar)?.Value)).Aggregate(Uses.TypeOf(first), Common)
            ),
            _ => null,
        };

    private static PromptType Common(PromptType a, PromptType b) =>
        a.Kind == b.Kind ? a
        : a.IsNumber && b.IsNumber ? (a.Kind > b.Kind ? a : b)
        : PromptType.String;

    // 'limit: 1' compared with 0.5 is a double.
    private static PromptType Widen(PromptType type, Slot slot) =>
        type.IsNumber && slot.Evidence is { IsNumber: true } used ? Common(type, used) : type;

    private PromptType EnumOf(IReadOnlyList<DataScalar> options, Slot slot)
    {
        var (members, spellings) = (new List<EnumOption>(), new Dictionary<string, string>());
        foreach (var option in options)
        {
            var identifier = Names.Pascal(option.Text.Clipped(Limits.NameLength));
            if (spellings.TryGetValue(identifier, out var earlier))
            {
                diagnostics.Add(
                    Rules.TwoSpellings,
                    option.Span,
                    $"The options {earlier.Quoted()} and {option.Text.Quoted()} both give the enum member {identifier}. Remove or rename one."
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
        var (pending, known) = (new Stack<Slot>(parameters), new Queue<(Slot, PromptType)>());
        while (pending.Count > 0)
        {
            var slot = pending.Pop();
            if ((_declared.TryGetValue(slot, out var declared) ? declared : slot.Evidence) is { IsScalar: true } type)
            {
                known.Enqueue((slot, new(type.Kind == TypeKind.Enum ? TypeKind.String : type.Kind)));
            }

            foreach (var inner in slot.Element is null ? slot.Members : slot.Members.Append(slot.Element))
            {
                pending.Push(inner);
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

    private List<Property> SolveMembers(IReadOnlyList<Slot> slots, SymbolKind kind, string stem, HashSet<string> taken)
    {
        // Names that need no suffix choose first, so that 'render_value' keeps RenderValue beside 'render'.
        var (identifiers, spellings) = (new Dictionary<Slot, string>(), new Dictionary<string, Slot>());
        foreach (
            var (slot, natural) in slots.Select(slot => (slot, natural: Identifier(slot))).OrderBy(pair => taken.Contains(pair.natural))
        )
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
                    $"{slot.Name.Quoted()} here and {first.Name.Quoted()} at {first.Span.SeenFrom(slot.Span)} both give the property {natural}. Spell them alike."
                );
            }
        }

        var properties = new List<Property>();
        foreach (var slot in slots)
        {
            if (!identifiers.TryGetValue(slot, out var identifier))
            {
                continue;
            }

            if (++_properties > Limits.Properties)
            {
                diagnostics.Add(
                    new(
                        Rules.Limit,
                        slot.Span.Location,
                        $"The prompt passes the limit of {Limits.Properties.Grouped()} properties here. Loop over a list instead."
                    )
                    {
                        Identity = className,
                    }
                );
                break;
            }

            properties.Add(slot.Property = SolveProperty(slot, kind, identifier, stem + identifier));
        }

        return properties;
    }

    private string Identifier(Slot slot)
    {
        if (slot.Name.Length > Limits.NameLength)
        {
            diagnostics.Add(Rules.Limit, slot.Span, $"This name is longer than the limit of {Limits.NameLength} characters. Shorten it.");
        }

        return Names.Pascal(slot.Name.Clipped(Limits.NameLength));
    }

    private Property SolveProperty(Slot slot, SymbolKind kind, string identifier, string stem)
    {
        var declaration = slot.Declaration;
        var type = SolveType(slot, stem, "Value");

        // A number is tested for zero, which does not make it optional.
        var isTested = slot.Has(type.IsNumber ? Use.CheckedForNull : Use.Tested);
        var isRequired = declaration?.IsRequired
            ?? !(declaration?.Default is not null || isTested || slot.Has(Use.GivenFallback) || type.IsNullable);
        var isEmptyByDefault = type.IsCollection || (type.Kind == TypeKind.Bool && !slot.Has(Use.GivenFallback));
        if (!isRequired && declaration?.Default is null && !isEmptyByDefault)
        {
            type = type with { IsNullable = true };
        }

        slot.Type = type;
        return new(kind, slot.Name, identifier, type, slot.Origin)
        {
            IsRequired = isRequired,
            Description = declaration?.Description,
            Default =
                declaration?.Default is { } value ? ReadDefault(value, type, slot.Name)
                : isRequired || type.IsNullable ? null
                : type.Kind switch
                {
                    TypeKind.List => new List<object?>(),
                    TypeKind.Map => new Fields([]),
                    _ => false,
                },
        };
    }

    private object? ReadDefault(DataNode value, PromptType type, string name)
    {
        if (type.Innermost.Kind is TypeKind.User or TypeKind.Prompt && value is not DataList { Items: [] })
        {
            diagnostics.Add(
                Rules.InvalidSetting,
                value.Span,
                $"{name.Quoted()} has a type whose values only C# can make, so it cannot have a default. Remove the default, and add '?' to the type if it is optional."
            );
            return null;
        }

        return new ValueReader(diagnostics).Read(value, type, name);
    }

    private PromptType SolveType(Slot slot, string stem, string suffix)
    {
        var type = _declared.TryGetValue(slot, out var declared) ? declared : Infer(slot, stem, suffix);
        if (type.Kind == TypeKind.Enum)
        {
            type = type with { Name = ClaimTypeName(stem + "Option", slot) };
        }

        return slot.Declaration?.Format is { } format ? TypeNames.WithFormat(type, format, diagnostics) : type;
    }

    private PromptType Infer(Slot slot, string stem, string suffix)
    {
        var isText = slot.Has(Use.Printed) || slot.Evidence?.Kind == TypeKind.String;
        var loop = slot.Where(Use.Looped)
            ?? slot.Where(Use.LoopedWithKey)
            ?? (slot.Declaration?.Default as DataList)?.Span
            ?? (isText || slot.Members.Count > 0 ? null : slot.Where(Use.Searched) ?? slot.Where(Use.Counted));
        if (loop is { } reason)
        {
            var item = slot.GetOrAddElement(reason);
            var element = SolveType(item, stem + "Item", suffix: "");
            var isOptional = item.Has(Use.GivenFallback) || (item.Has(Use.Tested) && element.Kind is TypeKind.String or TypeKind.Object);
            slot.Reason = reason;
            return new(slot.Has(Use.LoopedWithKey) && !slot.Has(Use.Looped) ? TypeKind.Map : TypeKind.List)
            {
                Element = isOptional && !element.IsCollection ? element with { IsNullable = true } : element,
            };
        }

        if (slot.Members.Count > 0 && slot.Evidence?.Kind is not (TypeKind.Message or TypeKind.Document or TypeKind.Prompt))
        {
            var name = ClaimTypeName(stem + suffix, slot);
            slot.Reason = slot.Members[0].Span;
            return new(TypeKind.Object)
            {
                Name = name,
                Members = SolveMembers(slot.Members, SymbolKind.Member, stem, [name, .. ObjectMembers]),
            };
        }

        return slot.Evidence
            ?? (
                slot switch
                {
                    _ when slot.Has(Use.Ordered) => PromptType.Int,
                    _ when slot.Has(Use.Printed) || slot.Has(Use.GivenFallback) || slot.Peers.Count > 0 => PromptType.String,
                    _ when slot.Has(Use.Tested) => PromptType.Bool,
                    _ when slot.Has(Use.Mentioned) => PromptType.Error,
                    _ => PromptType.String,
                }
            );
    }

    private string ClaimTypeName(string name, Slot slot)
    {
        if (name.Length > Limits.NameLength + "Option".Length)
        {
            diagnostics.Add(
                new(
                    Rules.Limit,
                    slot.Span.Location,
                    $"The class for {slot.Name.Quoted()} would have a name longer than the limit of {Limits.NameLength} characters. Use shorter names, or a type of your own."
                )
                {
                    Identity = className,
                }
            );
            name = name[^Limits.NameLength..];
        }

        return _classNames.Claim(Names.IsIdentifier(name) ? name : "_" + name);
    }
}
