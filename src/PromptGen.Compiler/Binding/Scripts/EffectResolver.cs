using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>Ties the names in a script's own statements to its variables, and notes what each statement says of their types.</summary>
internal sealed class EffectResolver(
    ScriptFacts facts,
    ExpressionResolver expressions,
    Func<IReadOnlyList<Node>, Scope, List<Step>> resolveAll,
    DiagnosticBag diagnostics
)
{
    public EffectStep Resolve(ScriptNode node, Scope scope)
    {
        var step = new EffectStep(node);
        return node switch
        {
            WhileNode loop => step with
            {
                Inputs = [Uses.RecordTest(expressions.Resolve(loop.Condition, scope))],
                Body = resolveAll(loop.Body, scope),
            },
            TogetherNode together => step with { Body = resolveAll(together.Effects, scope) },
            StateNode state => Assign(step, state.Target, state.Value, scope),
            RunNode { Target: { } target } => step with { Targets = [Answer(target, scope)] },
            AskNode ask => step with { Body = resolveAll(ask.Question, scope), Targets = [Answer(ask.Target, scope)] },
            LogNode log => step with { Body = resolveAll(log.Text, scope) },
            CallNode call => ResolveCall(step, call, scope),
            OfferNode offer => step with { Method = MethodOf(offer.Function) },
            LinkedExecNode exec => ResolveExec(step, exec, scope),
            RememberNode remember => ResolveRemember(step, remember, scope),
            ForgetNode forget => ResolveForget(step, forget, scope),
            RunNode or ClearWindowNode or ClearToolsNode or StopNode => step,
            _ => throw new InvalidOperationException($"{node.GetType().Name} cannot be resolved."),
        };
    }

    // An effect in an include sets the script's own variable, as in Margarita.
    private Slot Target(NameExpr name, Scope scope)
    {
        NameNotes.OfTarget(name);
        if (scope.Find(name.Name) is not null)
        {
            var message = $"{name.Name.Quoted()} is a loop's variable or an argument, so it cannot be set. Use another name.";
            diagnostics.Add(Rules.WrongUse, name.Span, message);
        }

        return expressions.ResolveParameter(name).Slot;
    }

    private Slot Answer(NameExpr name, Scope scope)
    {
        var slot = Target(name, scope);
        facts.HintsFor(slot).IsAnswer = true;
        return slot;
    }

    private Slot Result(NameExpr name, Scope scope)
    {
        var slot = Target(name, scope);
        facts.HintsFor(slot).IsResult = true;
        return slot;
    }

    private EffectStep Assign(EffectStep step, NameExpr name, Expr? given, Scope scope)
    {
        var value = given is null ? null : expressions.Resolve(given, scope);
        var slot = Target(name, scope);
        value = value is LiteralTerm { Value: string word } ? new DataLiteralTerm(DataScalar.String(value.Span, word)) : value;
        if (value is DataLiteralTerm literal)
        {
            facts.HintsFor(slot).Literals.Add(literal.Data);
        }
        else if (value?.Slot is { } source)
        {
            slot.Peers.Add(source);
            source.Peers.Add(slot);
        }

        return step with
        {
            Inputs = value is null ? [] : [value],
            Targets = [slot],
        };
    }

    private EffectStep ResolveRemember(EffectStep step, RememberNode node, Scope scope)
    {
        var assigned = Assign(step, node.Target, node.Start, scope);
        if (!facts.Remembered.Contains(assigned.Targets[0]))
        {
            facts.Remembered.Add(assigned.Targets[0]);
        }

        return assigned;
    }

    private EffectStep ResolveForget(EffectStep step, ForgetNode node, Scope scope)
    {
        if (node.Target is null)
        {
            facts.Clearings.Add(node.Span);

            // The list is whole by the time that it is lowered.
            return step with
            {
                Targets = facts.Remembered,
            };
        }

        var slot = Target(node.Target, scope);
        facts.Deleted.Add(slot);
        return step with { Targets = [slot] };
    }

    private EffectStep ResolveCall(EffectStep step, CallNode call, Scope scope) =>
        step with
        {
            Method = MethodOf(call.Function),
            Inputs = [.. call.Arguments.Select(argument => Uses.RecordArgument(expressions.Resolve(argument, scope), Takes.Any))],
            Targets = [Result(call.Target, scope)],
        };

    private UserMethod? MethodOf(NameExpr name)
    {
        NameNotes.OfMethod(name, facts.FunctionsClass);
        if (name.Name.Length > Limits.NameLength)
        {
            diagnostics.Add(Rules.Limit, name.Span, $"This name is longer than the limit of {Limits.NameLength} characters. Shorten it.");
            return null;
        }

        if (facts.FunctionsClass is null)
        {
            diagnostics.Add(
                Rules.Code,
                name.Span,
                $"{name.Name.Quoted()} must be a C# function, which only a project can run, and no class of functions is named. "
                    + $"Set PromptGenFunctions in the project file to a static class with the method {Names.Pascal(name.Name).Quoted()}."
            );
        }

        return facts.FunctionsClass is { } owner ? new(name.Span, name.Name, owner) : null;
    }

    private EffectStep ResolveExec(EffectStep step, LinkedExecNode node, Scope scope)
    {
        var child = node.Script is { } file ? facts.ChildOf(file) : null;
        var inputs = new List<Term>();
        foreach (var (name, value) in node.Exec.Arguments)
        {
            NameNotes.OfChild(name, child?.Script);
            var wanted = child?.Find(name.Name)?.Type;
            var isNew = facts.KnowsNames && value is WordExpr word && !expressions.IsVariable(word, scope) && scope.IsolatedBy is null;
            inputs.Add(isNew ? NewVariable((WordExpr)value, name, wanted, scope) : expressions.Resolve(value, scope));
            Wish(inputs[^1].Slot, wanted);
        }

        var results = new List<Slot>();
        foreach (var name in node.Exec.Results)
        {
            NameNotes.OfChild(name, child?.Script);
            results.Add(Target(name, scope));
            Wish(results[^1], child?.Find(name.Name)?.Type);
        }

        return step with
        {
            Inputs = inputs,
            Targets = results,
            Child = child,
        };
    }

    // Margarita passes the variable if the caller or the model has set one, and else the word. So the word is that variable's default.
    private Term NewVariable(WordExpr word, NameExpr key, PromptType? wanted, Scope scope)
    {
        var canBeText = word.Name != key.Name && wanted?.Kind is null or TypeKind.String or TypeKind.Enum or TypeKind.Json;
        if (canBeText && word.Path is not NameExpr)
        {
            return expressions.Resolve(word, scope);
        }

        if (word.Name != key.Name && facts.Names.FirstOrDefault(name => name.Length > 3 && Spelling.IsSlipOf(word.Name, name)) is { } meant)
        {
            var message =
                $"The script has no variable {word.Name.Quoted()}. Did you mean {meant.Quoted()}? To pass the word, put it in quotes.";
            diagnostics.Add(Rules.ScriptArgument, word.Span, message);
            return new ErrorTerm(word.Span);
        }

        var term = expressions.Resolve(word.Path, scope);
        if (canBeText)
        {
            term.Slot?.AddDeclaration(new(word.Span, word.Name) { Default = DataScalar.String(word.Span, word.Name) });
        }

        return term;
    }

    private void Wish(Slot? slot, PromptType? type)
    {
        if (slot is not null && type is { Kind: not TypeKind.Error })
        {
            facts.HintsFor(slot).Wishes.Add(type);
        }
    }
}
