using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Binding;

/// <summary>The compiled prompt that a revision stands in for. Its class exists, so names take its types and infer none.</summary>
internal sealed class Precedent(CompiledPrompt compiled)
{
    // A revision's own gates are run as any prompt's, and the compiled prompt's after them.
    private static readonly string[] Gates = ["examples", "token_budget"];

    /// <summary>In place of <see cref="TypeSolver"/>. It gives all of the class's parameters, used or not.</summary>
    public IReadOnlyList<Property> Solve(IReadOnlyList<Slot> slots, DiagnosticBag diagnostics)
    {
        var known = compiled.Parameters.ToDictionary(parameter => parameter.Name, Names.InAnySpelling);
        var solved = new Dictionary<Property, Property>();
        foreach (var slot in slots.TakeWhile(_ => !diagnostics.IsFull))
        {
            if (known.TryGetValue(slot.Name, out var parameter))
            {
                Settle(slot, parameter, Restatements.Check(slot.Declaration, parameter, diagnostics), diagnostics);
                solved[parameter] = slot.Property ?? parameter;
            }
            else if (slot.Has(Use.Named) || !slot.Has(Use.Mentioned))
            {
                var problem = $"{slot.Name.Quoted()} is not one of this prompt's parameters.";
                diagnostics.Add(Rules.UndeclaredName, slot.Where(Use.Named) ?? slot.Span, $"{problem} {Advice(slot, compiled.Parameters)}");
            }
        }

        return [.. compiled.Parameters.Select(parameter => solved.TryGetValue(parameter, out var own) ? own : parameter)];
    }

    /// <summary>The revision's settings, and those that it leaves out in every spelling.</summary>
    public DataMap Inherit(DataMap own)
    {
        var stated = new HashSet<string>(own.Entries.Select(entry => KnownKeys.Letters(entry.Key.Text)));
        var inherited = compiled.Settings.Metadata.Entries.Where(entry =>
            !stated.Contains(KnownKeys.Letters(entry.Key.Text)) && !Gates.Contains(entry.Key.Text)
        );
        return own with { Entries = [.. inherited, .. own.Entries] };
    }

    /// <summary>An example gives a result for each of the user's functions, also for one that the revision no longer calls.</summary>
    public IReadOnlyList<Function> WithUserFunctions(IReadOnlyList<Function> called) =>
        [.. called, .. compiled.Functions.Where(function => function.StandIn is not null && called.All(own => own.Name != function.Name))];

    // Binding notes uses on a property, and the compiled prompt's are shared between threads, so each slot gets a copy.
    private static void Settle(Slot slot, Property property, PromptType type, DiagnosticBag diagnostics)
    {
        slot.Property = new(property.Kind, property.Name, property.Identifier, type, slot.Origin)
        {
            IsRequired = property.IsRequired,
            Default = property.Default,
            DeclaredDefault = property.DeclaredDefault,
            Description = property.Description,
        };
        slot.Declaration = new(slot.Origin, slot.Name) { Default = property.DeclaredDefault, OnlyIfUsed = true };
        SettleParts(slot, type, diagnostics);
    }

    private static void SettleParts(Slot slot, PromptType type, DiagnosticBag diagnostics)
    {
        slot.Type = type;
        if (type.IsCollection && slot.Element is { } element)
        {
            SettleParts(element, type.Element, diagnostics);
        }

        if (type.Kind != TypeKind.Object)
        {
            return;
        }

        var known = type.Members.ToDictionary(member => member.Name, Names.InAnySpelling);
        foreach (var member in slot.Members.TakeWhile(_ => !diagnostics.IsFull))
        {
            if (known.TryGetValue(member.Name, out var property))
            {
                Settle(member, property, property.Type, diagnostics);
            }
            else
            {
                var problem = $"The compiled prompt reads no member {member.Name.Quoted()} here, so a revision cannot.";
                diagnostics.Add(Rules.UndeclaredName, member.Span, $"{problem} {Advice(member, type.Members)}");
            }
        }
    }

    private static string Advice(Slot slot, IReadOnlyList<Property> known)
    {
        var names = known.Select(property => property.Name).ToList();
        var others = names.Count == 0 ? "Remove it" : $"Use {names.Listed("or")}";
        return Spelling.Suggest(slot.Name, names, $"{others}, or add it to the prompt's file and build again.");
    }
}
