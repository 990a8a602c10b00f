using Evaluation = System.Func<PromptGen.Templates.Rendering, object?>;

namespace PromptGen.Templates;

/// <summary>
/// Turns values into delegates. A value is the caller's own object, except that a generated enum is its text,
/// and that an object or a map which no class holds is <see cref="Fields"/>.
/// </summary>
internal sealed class ValuePlanner : IValueVisitor<Evaluation>
{
    private readonly Readers _readers;
    private readonly CallPlanner _calls;
    private readonly Dictionary<Loop, int> _depths = [];
    private readonly Dictionary<Variable, int> _slots = [];
    private int _depth;
    private long _work;

    public ValuePlanner(string promptName, Readers readers)
    {
        PromptName = promptName;
        _readers = readers;
        _calls = new(this, readers);
        Conditions = new(this, readers);
    }

    public string PromptName { get; }

    public ConditionPlanner Conditions { get; }

    public int DeepestLoop { get; private set; }

    public int VariableCount => _slots.Count;

    public Evaluation Plan(Value value)
    {
        _work += 1;
        return value.Accept(this);
    }

    /// <summary>The value as the string that it prints, or null where it is absent.</summary>
    public Evaluation Text(Value value, string? format, bool titleCase = false)
    {
        var content = Plan(value);
        if (value.Type.Kind is TypeKind.String or TypeKind.Enum)
        {
            return content;
        }

        var print = Scalars.Printer(_readers.NodesOf(value), format, titleCase);
        return rendering => print(content(rendering));
    }

    /// <summary>The items of a collection, or null where it is absent. A dictionary's are pairs.</summary>
    public Func<Rendering, IReadOnlyList<object?>?> Items(Value value)
    {
        var content = Plan(value);
        var nodes = _readers.NodesOf(value);
        return rendering => content(rendering) is { } items ? Collections.AsList(items, nodes, rendering) : null;
    }

    /// <summary>The work of the terms that were planned since it was last taken.</summary>
    public long TakeWork()
    {
        var work = _work;
        _work = 0;
        return work;
    }

    public void AddWork(long work) => _work += work;

    public int EnterLoop(Loop loop)
    {
        _depths[loop] = _depth;
        _depth++;
        DeepestLoop = Math.Max(DeepestLoop, _depth);
        return _depths[loop];
    }

    public void LeaveLoop() => _depth--;

    public int SlotOf(Variable variable)
    {
        _slots.TryAdd(variable, _slots.Count);
        return _slots[variable];
    }

    public Exception Missing(string name) => PromptValues.Missing(PromptName, name);

    public Evaluation Visit(Constant constant)
    {
        var content = Constants.Of(constant.Content);
        return _ => content;
    }

    public Evaluation Visit(VariableValue value)
    {
        var slot = SlotOf(value.Variable);
        return rendering => rendering.Variables[slot];
    }

    public Evaluation Visit(Call call) => _calls.Plan(call);

    public Evaluation Visit(LoopValue value)
    {
        var depth = _depths[value.Loop];
        return value.Part switch
        {
            LoopPart.Item => rendering => rendering.Loops[depth].Item,
            LoopPart.Key => rendering => rendering.Loops[depth].Key ?? rendering.Loops[depth].Index,
            LoopPart.Index => rendering => rendering.Loops[depth].Index,
            LoopPart.Iteration => rendering => rendering.Loops[depth].Index + 1,
            LoopPart.Count => rendering => rendering.Loops[depth].Count,
            LoopPart.First => rendering => Scalars.Box(rendering.Loops[depth].Index == 0),
            LoopPart.Last => rendering => Scalars.Box(rendering.Loops[depth].Index == rendering.Loops[depth].Count - 1),
            _ => throw new InvalidOperationException($"A loop has no {value.Part}."),
        };
    }

    public Evaluation Visit(PropertyValue value)
    {
        var property = value.Property;
        var read = _readers.For(value);
        var isNeeded = property is { IsRequired: true, Type.IsNullable: false };
        if (value.Owner is null)
        {
            return isNeeded
                ? rendering => read(rendering.Values) ?? throw Missing(property.Identifier)
                : rendering => read(rendering.Values);
        }

        var owner = Plan(value.Owner);
        return isNeeded
            ? rendering => owner(rendering) is { } present ? read(present) ?? throw Missing(value.Span.Text) : null
            : rendering => owner(rendering) is { } present ? read(present) : null;
    }
}
