using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>
/// The second pass of binding: gives each slot a type, and each property and nested type a name.
/// It picks the type that the strongest use asks for; a use that does not fit is reported when it is lowered.
/// </summary>
internal sealed class TypeSolver(PromptUnit unit, DiagnosticBag diagnostics, Allowance? allowance = null)
{
    private readonly DeclaredTypes _declared = new(diagnostics);
    private readonly MemberNames _names = new(unit, diagnostics);
    private int _properties;

    /// <summary>Solves the parameters, which are the members of the root slot that the prompt needs.</summary>
    public IReadOnlyList<Property> Solve(IReadOnlyList<Slot> parameters)
    {
        _declared.DeclareAll(parameters);
        return SolveMembers(parameters, SymbolKind.Parameter, stem: "", _names.ClaimForParameters(parameters));
    }

    private List<Property> SolveMembers(IReadOnlyList<Slot> slots, SymbolKind kind, string stem, Dictionary<Slot, string> identifiers)
    {
        var properties = new List<Property>();
        foreach (var slot in slots)
        {
            if (!identifiers.TryGetValue(slot, out var identifier))
            {
                continue;
            }

            _properties++;
            if (_properties > Limits.Properties)
            {
                var message = $"The prompt passes the limit of {Limits.Properties.Grouped()} properties here. Loop over a list instead.";
                diagnostics.Add(new(Rules.Limit, slot.Span.Location, message) { Identity = unit.Type.Name });
                break;
            }

            slot.Property = SolveProperty(slot, kind, identifier, stem + identifier);
            properties.Add(slot.Property);
        }

        return properties;
    }

    private Property SolveProperty(Slot slot, SymbolKind kind, string identifier, string stem)
    {
        var declaration = slot.Declaration;
        var type = SolveType(slot, stem, "Value");

        // A number is tested for zero, which does not make it optional.
        var isTested = slot.Has(type.IsNumber ? Use.CheckedForNull : Use.Tested);
        var mayBeAbsent = type.IsNullable || slot.Has(Use.MayBeAbsent);
        var canBeLeftOut = declaration?.Default is not null || isTested || slot.Has(Use.GivenFallback) || mayBeAbsent;
        var isRequired = declaration?.IsRequired ?? !canBeLeftOut;
        var hasEmptyValue = type.IsCollection ? !slot.Has(Use.Held) : type.Kind == TypeKind.Bool && !slot.Has(Use.GivenFallback);
        var isEmptyByDefault = hasEmptyValue && !slot.Has(Use.MayBeAbsent);
        if (!isRequired && declaration?.Default is null && !isEmptyByDefault)
        {
            type = type with { IsNullable = true };
        }

        slot.Type = type;
        return new(kind, slot.Name, identifier, type, slot.Origin)
        {
            IsRequired = isRequired,
            Description = declaration?.Description,
            DeclaredDefault = declaration?.Default,
            Default = declaration?.Default is { } value ? ReadDefault(value, type, slot) : ImplicitDefault(type, isRequired),
        };
    }

    private static object? ImplicitDefault(PromptType type, bool isRequired)
    {
        if (isRequired || type.IsNullable)
        {
            return null;
        }

        return type.Kind switch
        {
            TypeKind.List => new List<object?>(),
            TypeKind.Map => new Fields([]),
            _ => false,
        };
    }

    private object? ReadDefault(DataNode value, PromptType type, Slot slot)
    {
        var name = slot.Name;
        if (type.Innermost.Kind is TypeKind.User or TypeKind.Prompt or TypeKind.Media && value is not DataList { Items: [] })
        {
            diagnostics.Add(
                Rules.InvalidSetting,
                value.Span,
                $"{name.Quoted()} has a type whose values only C# can make, so it cannot have a default. "
                    + "Remove the default, and add '?' to the type if it is optional."
            );
            return null;
        }

        return new ValueReader(diagnostics) { AllowsUnknown = slot.Declaration is { OnlyIfUsed: true }, Allowance = allowance }.Read(
            value,
            type,
            name
        );
    }

    private PromptType SolveType(Slot slot, string stem, string suffix)
    {
        var type = _declared.Of(slot) ?? slot.Settled ?? Infer(slot, stem, suffix);
        if (type.Kind == TypeKind.Enum)
        {
            type = type with { Name = _names.ClaimTypeName(stem + "Option", slot) };
        }

        return slot.Declaration?.Format is { } format
            ? TypeNames.WithFormat(type, format, diagnostics, isTrusted: allowance is null)
            : type;
    }

    private PromptType Infer(Slot slot, string stem, string suffix)
    {
        if (WhereUsedAsCollection(slot) is { } reason)
        {
            return InferCollection(slot, stem, reason);
        }

        if (
            slot.Members.Count > 0
            && slot.Evidence?.Kind is not (TypeKind.Message or TypeKind.Document or TypeKind.Prompt or TypeKind.Media)
            && !slot.IsOnlyCounted
        )
        {
            var name = _names.ClaimTypeName(stem + suffix, slot);
            slot.Reason = slot.Members[0].Span;
            var identifiers = _names.ClaimForMembers(slot.Members, name);
            return new(TypeKind.Object) { Name = name, Members = SolveMembers(slot.Members, SymbolKind.Member, stem, identifiers) };
        }

        return slot.Evidence ?? ScalarFor(slot);
    }

    private PromptType InferCollection(Slot slot, string stem, Span reason)
    {
        var item = slot.GetOrAddElement(reason);
        var element = SolveType(item, stem + "Item", suffix: "");
        var isOptional = item.Has(Use.GivenFallback) || (item.Has(Use.Tested) && element.Kind is TypeKind.String or TypeKind.Object);
        if (isOptional && !element.IsCollection)
        {
            element = element with { IsNullable = true };
        }

        slot.Reason = reason;
        var isMap = slot.Has(Use.LoopedWithKey) && !slot.Has(Use.Looped);
        return new(isMap ? TypeKind.Map : TypeKind.List) { Element = element };
    }

    private static Span? WhereUsedAsCollection(Slot slot)
    {
        var loop = slot.Where(Use.Looped) ?? slot.Where(Use.LoopedWithKey);
        var certain = loop ?? (slot.Declaration?.Default as DataList)?.Span;
        var isText = slot.Has(Use.Printed) || slot.Evidence?.Kind == TypeKind.String;
        if (certain is not null || isText || slot.Members.Count > 0)
        {
            return certain;
        }

        return slot.Where(Use.Searched) ?? slot.Where(Use.Counted);
    }

    private static PromptType ScalarFor(Slot slot) =>
        slot switch
        {
            _ when slot.Has(Use.Ordered) => PromptType.Int,
            _ when slot.Has(Use.Printed) || slot.Has(Use.Passed) || slot.Has(Use.GivenFallback) || slot.Peers.Count > 0 =>
                PromptType.String,
            _ when slot.Has(Use.Tested) => PromptType.Bool,
            _ when slot.Has(Use.Mentioned) => PromptType.Error,
            _ => PromptType.String,
        };
}
