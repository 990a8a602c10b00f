using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Binding;

/// <summary>Turns a script's own steps into effects, and holds each value to the variable that takes it.</summary>
internal sealed class EffectLowering(
    ValueLowering values,
    Func<IReadOnlyList<Step>, IReadOnlyList<Statement>> lowerAll,
    DiagnosticBag diagnostics
)
{
    private readonly ExecLowering _execs = new(values, diagnostics);

    /// <summary>Nothing where an error has left a part of it out.</summary>
    public IReadOnlyList<Statement> Lower(EffectStep step)
    {
        var targets = step.Targets.Select(slot => slot.Property).OfType<Property>().ToList();
        if (targets.Count < step.Targets.Count)
        {
            return [];
        }

        var span = step.Span;
        return step.Node switch
        {
            WhileNode => [new WhileLoop(span, values.Conditions.Test(step.Inputs[0]), lowerAll(step.Body))],
            TogetherNode => LowerTogether(span, lowerAll(step.Body)),
            StateNode => [new SetVariable(span, targets[0], LowerGiven(step.Inputs[0], targets[0]))],
            RunNode run => [new RunModel(span, run.Label, targets.Select(target => OfData(target, span, "an answer")).FirstOrDefault())],
            ClearWindowNode => [new ClearWindow(span)],
            AskNode => [new AskUser(span, lowerAll(step.Body), OfData(targets[0], span, "an answer"))],
            LogNode => [new LogText(span, lowerAll(step.Body))],
            CallNode => step.Method is { } method
                ? [new CallMethod(span, method, [.. step.Inputs.Select(_execs.LowerPassed)], targets[0])]
                : [],
            OfferNode => step.Method is { } method ? [new OfferTool(span, method)] : [],
            ClearToolsNode => [new ClearTools(span)],
            LinkedExecNode exec => step.Child is { } child ? [_execs.Lower(exec.Exec, child, step.Inputs, targets)] : [],
            StopNode => [new Stop(span)],
            RememberNode => [LowerRemember(step, OfData(targets[0], span, "what the memory holds"))],
            ForgetNode => [new Forget(span, targets)],
            _ => throw new InvalidOperationException($"{step.Node.GetType().Name} cannot be lowered."),
        };
    }

    // The others of a group finish before a stop among them takes effect.
    private static List<Statement> LowerTogether(Span span, IReadOnlyList<Statement> effects)
    {
        var group = new Together(span, [.. effects.OfType<Effect>().Where(effect => effect is not Stop)]);
        return [group, .. effects.OfType<Stop>().Take(1)];
    }

    private Remember LowerRemember(EffectStep step, Property target) =>
        new(step.Span, target, step.Inputs is [var start] ? LowerGiven(start, target) : null);

    private Value LowerGiven(Term given, Property target)
    {
        var value = _execs.LowerPassed(given);
        _execs.CheckGiven(given, value, target, $"{target.Name.Quoted()}");
        return value;
    }

    private Property OfData(Property target, Span at, string what)
    {
        if (!target.Type.IsData())
        {
            var problem = $"{target.Name.Quoted()} has a type whose values only C# can make, so it cannot take {what}.";
            diagnostics.Add(Rules.WrongUse, at, $"{problem} Use another name.");
        }

        return target;
    }
}
