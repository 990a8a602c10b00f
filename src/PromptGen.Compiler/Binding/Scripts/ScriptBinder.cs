using PromptGen.Compiler.Data;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Binding;

/// <summary>Binds a script, and once each the scripts that it starts. Its variables are its parameters, which its effects also set.</summary>
internal sealed class ScriptBinder(PromptSources sources, CancellationToken cancellation)
{
    private readonly Dictionary<string, ChildScript> _children = [];
    private readonly DiagnosticBag _ofChildren = [];

    private sealed record Resolved(Slot Root, IReadOnlyList<Step> Steps, ScriptFacts Facts, SymbolCollector Symbols);

    public CompiledPrompt Bind(PromptUnit unit, IReadOnlyList<Node> nodes, DataMap frontMatter, DiagnosticBag diagnostics)
    {
        // A bare word is a variable if the script has one anywhere, so a first pass finds the names.
        var certain = Resolve(nodes, frontMatter, names: null, []).Root.Members.Select(slot => slot.Name);
        var (root, steps, facts, symbols) = Resolve(nodes, frontMatter, [.. certain], diagnostics);
        var flow = new ScriptFlow(steps);
        var slots = root.Members.Where(Binder.IsNeeded).ToList();
        slots.ForEach(slot => Prepare(slot, flow, facts));
        if (frontMatter["parameters"] is DataMap or DataList)
        {
            slots = Binder.RejectUndeclared(slots, diagnostics);
        }

        var variables = new TypeSolver(unit, diagnostics).Solve(slots);
        var lowering = new StatementLowering(diagnostics, cancellation);
        var body = lowering.Lower(steps, directives: false);
        var settings = ScriptChecks.ReadSettings(frontMatter, variables, diagnostics);
        new MessageFlow(diagnostics).Check(steps);
        ScriptChecks.Check(body, flow, facts, diagnostics);
        diagnostics.AddRange(ReferenceEquals(unit, sources.Unit) ? _ofChildren : []);
        return new(unit, settings, variables)
        {
            Symbols = symbols.Finish(root, sources),
            Functions = diagnostics.HasErrors ? [] : lowering.Called,
            Body = diagnostics.HasErrors ? [] : body,
            IsBroken = diagnostics.HasErrors,
            ShownPath = sources.Project.Display,
        };
    }

    private static void Prepare(Slot slot, ScriptFlow flow, ScriptFacts facts)
    {
        var isInput = flow.Inputs.Contains(slot);
        new VariableShapes(facts).Prepare(slot, isInput);
        if (facts.HintsFor(slot).Literals.Exists(literal => literal.IsNull))
        {
            slot.AddUse(Use.MayBeAbsent, slot.Span);
        }

        var declaration = new Declaration(slot.Origin, slot.Name);
        if (!isInput)
        {
            // With its first literal as its default, a number or a text is never null.
            var start = KeepsValue(slot, facts) && flow.Starts.TryGetValue(slot, out var literal) ? literal as DataScalar : null;
            slot.AddDeclaration(declaration with { IsRequired = false, Default = start });
        }
        else if (slot is { Settled.Kind: TypeKind.Json, Declaration.Default: null } or { Settled.Kind: TypeKind.Json, Declaration: null })
        {
            slot.AddDeclaration(declaration with { IsRequired = !slot.Has(Use.Tested) && !slot.Has(Use.GivenFallback) });
        }
    }

    private static bool KeepsValue(Slot slot, ScriptFacts facts)
    {
        var isOwnType = slot.Declaration?.Type is { } name && TypeNames.BuiltInFor(name.Text) is null;
        var mayBeNull = facts.CanBeForgotten(slot) || slot.Has(Use.GivenFallback) || slot.Has(Use.MayBeAbsent);
        return slot.Settled is null && !isOwnType && !mayBeNull;
    }

    private Resolved Resolve(IReadOnlyList<Node> nodes, DataMap frontMatter, HashSet<string>? names, DiagnosticBag diagnostics)
    {
        var root = Binder.DeclareParameters(frontMatter, diagnostics);
        var symbols = new SymbolCollector();
        var facts = new ScriptFacts(names, sources.Unit.FunctionsClass, ChildOf);
        var functions = new UserFunctions(sources.Unit.FunctionsClass, symbols, diagnostics);
        var resolver = new NameResolver(root, new([], symbols), functions, symbols, diagnostics, cancellation, facts);
        return new(root, resolver.Resolve(nodes), facts, symbols);
    }

    private ChildScript ChildOf(LinkedFile file)
    {
        if (_children.TryGetValue(file.File.Path, out var known))
        {
            return known;
        }

        var item = sources.Unit.Lead with { Path = file.File.Path };
        var isUnderRoot = Paths.IsUnder(item.Path, item.Root);
        var name = isUnderRoot ? Planning.Naming.NameOfFile(item) : Paths.WithoutExtension(file.ProjectPath);
        var unit = sources.Unit with { Name = name, Type = new("", "__Child"), Editions = new([new(new([new Part(item)]))]) };
        var diagnostics = new DiagnosticBag();
        var frontMatter = KeySpellings.Resolve(file.FrontMatter ?? DataMap.Empty(file.File.Top), diagnostics);
        var child = new ChildScript(Bind(unit, file.Nodes, frontMatter, diagnostics), file.Nodes);
        _ofChildren.AddRange(diagnostics);
        _children[item.Path] = child;
        return child;
    }
}
