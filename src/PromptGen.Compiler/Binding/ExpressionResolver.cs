using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>Replaces the names in an expression with slots, loop variables, and the arguments of includes.</summary>
internal sealed class ExpressionResolver(
    Slot root,
    Variables variables,
    UserFunctions functions,
    SymbolCollector symbols,
    DiagnosticBag diagnostics
)
{
    private static readonly Dictionary<string, LoopPart> Facts = new()
    {
        ["index"] = LoopPart.Index,
        ["iteration"] = LoopPart.Iteration,
        ["first"] = LoopPart.First,
        ["last"] = LoopPart.Last,
        ["count"] = LoopPart.Count,
    };

    private readonly DataCalls _dataCalls = new(diagnostics);
    private long _termsInPrompt;

    /// <summary>In a script, the names of all its variables.</summary>
    public ISet<string> ScriptNames { get; init; } = new HashSet<string>();

    public Term Resolve(Expr expr, Scope scope)
    {
        // Arguments are substituted, so includes can build an expression far larger than any that was written.
        var resolved = Substitute(expr, scope);
        var terms = 0;
        if (CountWithinLimits(resolved, ref terms, depth: 0))
        {
            _termsInPrompt += terms - 1;
            if (_termsInPrompt <= 4L * Limits.Nodes)
            {
                return resolved;
            }
        }

        var limit = Limits.ExpressionTerms.Grouped();
        diagnostics.Add(
            Rules.Limit,
            expr.Span,
            $"With the arguments of includes filled in, this expression passes the limit of {limit} terms. "
                + "Compute it in C# and pass the result in."
        );
        return new ErrorTerm(expr.Span);
    }

    public bool IsVariable(WordExpr word, Scope scope) =>
        scope.Find(word.Name) is not null || (scope.IsolatedBy is null && ScriptNames.Contains(word.Name));

    private static bool CountWithinLimits(Term term, ref int terms, int depth)
    {
        terms++;
        if (terms > 2 * Limits.ExpressionTerms || depth > 3 * Limits.Nesting)
        {
            return false;
        }

        foreach (var operand in term.Operands)
        {
            if (!CountWithinLimits(operand, ref terms, depth + 1))
            {
                return false;
            }
        }

        return true;
    }

    private Term Substitute(Expr expr, Scope scope) =>
        expr switch
        {
            NameExpr name => ResolveName(name, scope),
            LiteralExpr literal => new LiteralTerm(literal.Span, literal.Value),
            DataExpr data => new DataTerm(data.Span, data.Content),
            DataLiteralExpr literal => new DataLiteralTerm(literal.Data),
            WordExpr word => IsVariable(word, scope) ? Substitute(word.Path, scope) : new LiteralTerm(word.Span, word.Span.Text),
            MemberExpr member => ResolveMember(Substitute(member.Owner, scope), member),
            CallExpr call => ResolveCall(call.Span, call.Function, call.Arguments, scope),
            UserCallExpr call => ResolveUserCall(call, scope),
            ListExpr list => new ListTerm(list.Span, [.. list.Items.Select(item => Substitute(item, scope))]),
            FallbackExpr fallback => ResolveFallback(fallback, scope),
            ErrorExpr error => RecordMentions(error, scope),
            MapExpr => Refuse(
                Rules.InvalidExpression,
                expr.Span,
                "Keys and values can only be the arguments of an include. Pass the data in from C#."
            ),
            _ => throw new InvalidOperationException($"{expr.GetType().Name} cannot be resolved."),
        };

    private Term ResolveUserCall(UserCallExpr call, Scope scope)
    {
        if (functions.Resolve(call) is { } function)
        {
            return ResolveCall(call.Span, function, call.Arguments, scope);
        }

        // The class keeps its properties.
        foreach (var argument in call.Arguments)
        {
            Uses.Record(Substitute(argument, scope), Use.Mentioned);
        }

        return new ErrorTerm(call.Span);
    }

    private Term ResolveCall(Span span, Function function, IReadOnlyList<Expr> typed, Scope scope)
    {
        var arguments = new List<Term>(typed.Count);
        foreach (var argument in typed)
        {
            var takes = function.TakesAt(arguments.Count);
            arguments.Add(Uses.RecordArgument(_dataCalls.Pass(Substitute(argument, scope), takes), takes));
        }

        var resolved = new CallTerm(span, function, arguments);
        Relations.Record(resolved);
        return DataCalls.Fold(resolved) ?? (Term)resolved;
    }

    private Term ResolveFallback(FallbackExpr fallback, Scope scope)
    {
        var choices = fallback.Choices.SelectMany(choice => Substitute(choice, scope).Choices);
        var resolved = new FallbackTerm(fallback.Span, [.. choices], fallback.PassesOverFalse);
        if (resolved.WithoutEmptyFallback != resolved || !resolved.Options.Take(resolved.Options.Count - 1).Any(option => option.RunsOnce))
        {
            return resolved;
        }

        // A fallback tests a value and then uses it, which would call it twice.
        Uses.Record(resolved, Use.Printed);
        var function = fallback.PassesOverFalse ? Functions.FirstFilled : Functions.FirstGiven;
        return resolved.Options.Reverse().Aggregate((rest, option) => new CallTerm(fallback.Span, function, [option, rest]));
    }

    private ErrorTerm RecordMentions(ErrorExpr error, Scope scope)
    {
        foreach (var (span, name) in error.Names)
        {
            NameNotes.OfName(new(span, name), scope);
            if (scope.Find(name) is { } local)
            {
                local.Symbol.AddUse(span);
            }
            else if (scope.IsolatedBy is null && !variables.Has(name))
            {
                var slot = root.GetOrAddMember(name, span);
                slot.AddUse(Use.Mentioned, span);
                slot.Mentions.Add(span);
            }
        }

        return new(error.Span);
    }

    private Term ResolveName(NameExpr name, Scope scope)
    {
        NameNotes.OfName(name, scope);
        if (scope.Find(name.Name) is var (symbol, value))
        {
            symbol.AddUse(name.Span);

            // A member keeps its own span, where a misspelling would be.
            return value is MemberTerm { IsInferred: true } ? value : value with { Span = name.Span };
        }

        if (scope.IsolatedBy is { } include)
        {
            return new NotGivenTerm(name.Span, name.Name, include);
        }

        return variables.Has(name.Name) ? variables.Read(name, () => ResolveParameter(name)) : ResolveParameter(name);
    }

    /// <summary>The parameter of a name, where the prompt has declared or used it already.</summary>
    public Term? ResolveKnownParameter(NameExpr name) => root.Find(name.Name) is null ? null : ResolveParameter(name);

    public ParameterTerm ResolveParameter(NameExpr name)
    {
        var slot = root.GetOrAddMember(name.Name, name.Span);
        slot.AddUse(Use.Named, name.Span);
        slot.Mentions.Add(name.Span);
        return new ParameterTerm(name.Span, slot);
    }

    private Term ResolveMember(Term owner, MemberExpr member)
    {
        var (nameSpan, name) = member.Member;
        NameNotes.OfMember(member.Member, owner, Facts.Keys);
        if (member.IsOptional)
        {
            Uses.Record(owner, Use.GivenFallback);
        }

        switch (owner)
        {
            case LoopFactsTerm facts when Facts.TryGetValue(name, out var part):
                return new LoopTerm(member.Span, facts.Loop, part);
            case LoopFactsTerm:
                var advice = Spelling.Suggest(name, Facts.Keys, $"Use {Facts.Keys.Listed("or")}.");
                return Refuse(Rules.WrongUse, member.Span, $"A loop has no {name.Quoted()}. {advice}");
            case DataTerm data:
                return DataTerms.MemberOf(data, member, diagnostics);
            case FallbackTerm:
                return new FallbackTerm(member.Span, [.. owner.Choices.Select(choice => ResolveMember(choice, member))]);
            case ErrorTerm or NotGivenTerm or LiteralTerm { Value: null }:
                return owner;
            default:
                var slot = owner.Slot?.GetOrAddMember(name, member.Span) ?? symbols.DeclareLooseMember(name, member.Span);
                slot.Mentions.Add(nameSpan);
                return new MemberTerm(member.Span, owner, slot, IsInferred: owner.Slot is not null);
        }
    }

    private ErrorTerm Refuse(Rule rule, Span span, string message)
    {
        diagnostics.Add(rule, span, message);
        return new(span);
    }
}
