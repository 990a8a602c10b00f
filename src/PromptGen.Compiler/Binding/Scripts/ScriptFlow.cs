using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Binding;

/// <summary>Follows a script in reading order, to see what its caller must give, what is sure to be set, and what is never sent.</summary>
internal sealed class ScriptFlow
{
    private readonly HashSet<Slot> _set = [];
    private readonly HashSet<Slot> _met = [];
    private bool _hasRun;
    private bool _mayHaveStopped;
    private int _depth;
    private int _runs;

    public ScriptFlow(IReadOnlyList<Step> steps) => Follow(steps);

    /// <summary>The variables whose values are needed before any statement could have set them.</summary>
    public HashSet<Slot> Inputs { get; } = [];

    /// <summary>The variables that every path gives a literal before it reads them or ends.</summary>
    public Dictionary<Slot, DataNode> Starts { get; } = [];

    /// <summary>The first text that no run follows.</summary>
    public Span? Unsent { get; private set; }

    private void Follow(IReadOnlyList<Step> steps)
    {
        foreach (var step in steps)
        {
            Follow(step);
        }
    }

    private void Follow(Step step)
    {
        switch (step)
        {
            case TextStep text when !string.IsNullOrWhiteSpace(text.Text):
                Unsent ??= text.Span.Trim();
                break;
            case PrintStep print:
                Read(print.Value, isNeeded: true);
                Unsent ??= print.Span;
                break;
            case SpliceStep splice:
                Read(splice.Source, isNeeded: true);
                Unsent ??= splice.Span;
                break;
            case IfStep choice:
                FollowChoice(choice);
                break;
            case LoopStep loop:
                Read(loop.Loop.Source, isNeeded: true);
                FollowLoop(loop.Body);
                break;
            case EffectStep { Node: WhileNode } loop:
                Read(loop.Inputs[0], isNeeded: false);
                FollowLoop(loop.Body);
                break;
            case EffectStep { Node: TogetherNode } together:
                var effects = together.Body.OfType<EffectStep>().ToList();
                effects.ForEach(ReadFor);
                effects.ForEach(WriteFor);
                break;
            case EffectStep effect:
                ReadFor(effect);
                WriteFor(effect);
                break;
        }
    }

    private void FollowChoice(IfStep choice)
    {
        foreach (var branch in choice.Branches)
        {
            Read(branch.Condition, isNeeded: false);
        }

        var hadRun = _hasRun;
        var anyHasRun = hadRun;
        _depth++;
        foreach (var body in choice.Branches.Select(branch => branch.Body).Append(choice.Else))
        {
            _hasRun = hadRun;
            Follow(body);
            anyHasRun |= _hasRun;
        }

        _depth--;
        _hasRun = anyHasRun;
    }

    // The next pass sends what this one adds.
    private void FollowLoop(IReadOnlyList<Step> body)
    {
        var runsBefore = _runs;
        _depth++;
        Follow(body);
        _depth--;
        Unsent = _runs > runsBefore ? null : Unsent;
    }

    private void ReadFor(EffectStep effect)
    {
        var unsent = Unsent;
        Follow(effect.Body);
        Unsent = unsent;
        for (var i = 0; i < effect.Inputs.Count; i++)
        {
            var parameter = effect.Node is LinkedExecNode exec ? effect.Child?.Find(exec.Exec.Arguments[i].Name.Name) : null;
            Read(effect.Inputs[i], isNeeded: effect.Node is CallNode || parameter?.IsRequired == true);
        }
    }

    private void WriteFor(EffectStep effect)
    {
        _mayHaveStopped |= effect.Node is StopNode;
        if (effect.Node is RunNode)
        {
            _hasRun = true;
            _runs++;
            Unsent = null;
        }

        foreach (var target in effect.Node is ForgetNode ? [] : effect.Targets)
        {
            var isSure = _met.Add(target) && _depth == 0 && !_mayHaveStopped;
            if (isSure && effect is { Node: StateNode or RememberNode, Inputs: [DataLiteralTerm literal] })
            {
                Starts[target] = literal.Data;
            }

            _set.Add(target);
        }
    }

    private void Read(Term term, bool isNeeded)
    {
        if (term is ParameterTerm { Parameter: var slot })
        {
            _met.Add(slot);
            if (isNeeded && !_hasRun && !_set.Contains(slot))
            {
                Inputs.Add(slot);
            }
        }

        foreach (var operand in term.Operands)
        {
            Read(operand, isNeeded);
        }
    }
}
