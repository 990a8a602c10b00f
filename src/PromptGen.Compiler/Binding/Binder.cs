using PromptGen.Compiler.Data;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Binding;

/// <summary>Turns a linked tree and its front matter into the typed model.</summary>
internal static class Binder
{
    public static CompiledPrompt Bind(
        PromptSources sources,
        IReadOnlyList<Node> nodes,
        DataMap frontMatter,
        DiagnosticBag diagnostics,
        Precedent? precedent,
        Allowance? allowance,
        CancellationToken cancellation
    )
    {
        var root = DeclareParameters(frontMatter, diagnostics);
        if (sources.Parts.Exists(part => part.Document.Format.DictatesSpelling))
        {
            root.AllowOtherSpellings();
        }

        var symbols = new SymbolCollector();
        var variables = new Variables(nodes.Descendants<AssignNode>().Select(assign => assign.Name), symbols);
        var functions = new UserFunctions(sources.Unit.FunctionsClass, symbols, diagnostics);
        var resolver = new NameResolver(root, variables, functions, symbols, diagnostics, cancellation);
        var resolved = resolver.Resolve(nodes);
        var slots = root.Members.Where(IsNeeded).ToList();
        if (precedent is null && frontMatter["parameters"] is DataMap or DataList)
        {
            slots = RejectUndeclared(slots, diagnostics);
        }

        var fromText = KeySpellings.Resolve(DataMap.Empty(frontMatter.Span).With(resolver.Settings), diagnostics);
        var stated = frontMatter.With(fromText.Entries);
        var settings = new SettingsReader(precedent?.Inherit(stated) ?? stated, diagnostics).Read();
        var parameters = precedent?.Solve(slots, diagnostics) ?? new TypeSolver(sources.Unit, diagnostics, allowance).Solve(slots);
        slots.ForEach(slot => DefaultSurprises.Check(slot, diagnostics));
        var stored = variables.All.FindAll(variable => variable.IsStored);
        resolved = [.. stored.Select(StartOf).OfType<Step>(), .. resolved];
        SettleTypes(stored, resolved, allowance, cancellation);
        var lowering = new StatementLowering(diagnostics, cancellation).Within(allowance);
        var body = lowering.Lower(resolved, directives: false);
        var directives = sources.Parts.Exists(part => part.Document.Format.HasDirectives)
            ? lowering.Lower(resolved, directives: true)
            : null;
        new MessageFlow(diagnostics).Check(resolved);
        new AttachmentRoles(diagnostics).Check(resolved);

        // In a broken prompt, a use may be in the part that could not be read.
        foreach (var slot in slots.Where(slot => !slot.Has(Use.Named) && !diagnostics.HasErrors))
        {
            diagnostics.Add(
                Rules.UnusedParameter,
                slot.Span,
                $"The parameter {slot.Name.Quoted()} is declared but never used. Use it in the text, or remove it."
            );
        }

        var isBroken = diagnostics.HasErrors;
        return new(sources.Unit, settings, parameters)
        {
            Symbols = symbols.Finish(root, sources),
            Functions = isBroken ? [] : precedent?.WithUserFunctions(lowering.Called) ?? lowering.Called,
            Variables = [.. stored.Select(variable => variable.Symbol).Where(symbol => symbol.Type.Kind != TypeKind.Null)],
            Body = isBroken ? [] : body,
            Directives = isBroken && directives is not null ? [] : directives,
            FolderVersion = sources.Edition.Version,
            IsBroken = isBroken,
            Allowance = allowance,
        };
    }

    private static AssignStep? StartOf(VariableSlot variable) => variable.Initial is { } start ? new(start.Span, variable, start) : null;

    // In 'total = total + price', a later assignment widens the type that an earlier use has seen.
    private static void SettleTypes(
        List<VariableSlot> variables,
        IReadOnlyList<Step> steps,
        Allowance? allowance,
        CancellationToken cancellation
    )
    {
        const int MostRounds = 12;
        string Types() => string.Join(";", variables.Select(variable => $"{variable.Symbol.Type} {variable.Symbol.Type.IsComputed}"));

        string? before = null;
        for (var round = 0; variables.Count > 0 && round < MostRounds && before != Types(); round++)
        {
            before = Types();
            new StatementLowering([], cancellation).Within(allowance).Lower(steps, directives: false);
        }
    }

    /// <summary>The slot whose members are the parameters, with those that the front matter declares.</summary>
    public static Slot DeclareParameters(DataMap frontMatter, DiagnosticBag diagnostics)
    {
        var root = new Slot("", frontMatter.Span);
        DefaultSurprises.CheckForTypes((frontMatter["parameters"] as DataMap)?.Entries ?? [], diagnostics);
        foreach (var declaration in Declarations.Read(frontMatter, diagnostics))
        {
            root.GetOrAddMember(declaration.Name, declaration.Span).AddDeclaration(declaration);
        }

        return root;
    }

    public static bool IsNeeded(Slot slot) => slot.Has(Use.Named) || slot.Has(Use.Mentioned) || slot.Declaration is { OnlyIfUsed: false };

    public static List<Slot> RejectUndeclared(List<Slot> slots, DiagnosticBag diagnostics)
    {
        var declared = slots.FindAll(slot => slot.Declaration is not null);
        foreach (var slot in slots.Where(slot => slot.Declaration is null && slot.Has(Use.Named)).TakeWhile(_ => !diagnostics.IsFull))
        {
            var advice = Spelling.Suggest(slot.Name, declared.Select(d => d.Name), "Add it under 'parameters:' in the front matter.");
            diagnostics.Add(
                Rules.UndeclaredName,
                slot.Where(Use.Named) ?? slot.Span,
                $"{slot.Name.Quoted()} is not one of this prompt's parameters. {advice}"
            );
        }

        // An undeclared name keeps its property, since a caller may set it already, unless a declared one has that.
        var taken = new HashSet<string>(declared.Select(slot => slot.Name), Names.InAnySpelling);
        return slots.FindAll(slot => slot.Declaration is not null || taken.Add(slot.Name));
    }
}
