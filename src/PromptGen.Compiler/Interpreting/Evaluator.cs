using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Interpreting;

/// <summary>Works out typed values from the data that a prompt is given.</summary>
internal sealed class Evaluator : IValueVisitor<object?>
{
    private readonly Fields _parameters;
    private readonly IShell? _shell;
    private readonly Dictionary<Loop, Pass> _passes = [];
    private readonly Dictionary<Variable, object?> _variables = [];

    public Evaluator(Fields parameters, Guesses guesses, IShell? shell)
    {
        _shell = shell;
        _parameters = parameters;
        User = new(guesses, PathOf);
    }

    private readonly record struct Pass(Value Source, object? Key, object? Item, int Index, int Count);

    public UserValues User { get; }

    /// <summary>For a script, this takes the place of the parameters.</summary>
    public IScriptState? Script { get; init; }

    public Allowance? Allowance { get; init; }

    public object? Evaluate(Value value)
    {
        Allowance?.SpendOnTerm();
        return value.Accept(this);
    }

    public void Assign(Variable variable, Value value) => _variables[variable] = Evaluate(value);

    public object? EvaluateToPrint(Value value) => User.AsPrintable(value, Evaluate(value), value.Type.Format);

    /// <summary>Gives the index of each pass of a loop, with the loop's variables set for it.</summary>
    public IEnumerable<int> EnterPasses(Repeat repeat)
    {
        var (count, entryAt) = EntriesOf(repeat);
        for (var index = 0; index < count; index++)
        {
            var (key, item) = entryAt(index);
            _passes[repeat.Loop] = new(repeat.Source, key, item, index, count);
            yield return index;
        }
    }

    public object? Visit(Constant constant) => constant.Content;

    public object? Visit(PropertyValue value)
    {
        if (value.Owner is null)
        {
            return Script is null ? _parameters[value.Property.Name] : Script.Read(value.Property);
        }

        var owner = Evaluate(value.Owner);
        return value.Owner.Type.Kind == TypeKind.User
            ? User.Member(owner, value.Property.Identifier)
            : (owner as Fields)?[value.Property.Name];
    }

    public object? Visit(LoopValue value)
    {
        var pass = _passes[value.Loop];
        return value.Part switch
        {
            LoopPart.Item => pass.Item,
            LoopPart.Key => pass.Key,
            LoopPart.Index => pass.Index,
            LoopPart.Iteration => pass.Index + 1,
            LoopPart.Count => pass.Count,
            LoopPart.First => pass.Index == 0,
            LoopPart.Last => pass.Index == pass.Count - 1,
            _ => throw new InvalidOperationException($"A loop has no {value.Part}."),
        };
    }

    public object? Visit(VariableValue value) => _variables.TryGetValue(value.Variable, out var held) ? held : null;

    public object? Visit(Call call)
    {
        if (call.Function.StandIn is { } standIn && _parameters[standIn.Name] != UserFunction.NotGiven)
        {
            return _parameters[standIn.Name];
        }

        // As in C#, a condition or an outcome is worked out only if it is reached.
        if (call.Function.Parameters[0] == Takes.Condition)
        {
            return call.Function.Meaning(new ComputedList(call.Arguments.Count, index => Evaluate(call.Arguments[index])));
        }

        var contents = call.Arguments.Select(Evaluate).ToList();
        if (call.Function.IsOfJson && Script is not null)
        {
            return Script.Apply(call.Function, contents);
        }

        try
        {
            var arguments = User.AsArguments(call, contents);
            Allowance?.Spend(Allowance.CostOf(call.Function, arguments));
            var result = _shell is not null && call.Function.InShell is { } run ? run(_shell, arguments) : call.Function.Meaning(arguments);
            Allowance?.Spend((result as string)?.Length ?? 0);
            return result;
        }
        catch (OverflowException)
        {
            throw new RenderException($"{call.Span.Quoted()} is too large for its type");
        }
    }

    public static string NameOf(Value value)
    {
        var name = value switch
        {
            PropertyValue property => property.Property.Name,
            LoopValue loop => loop.Loop.Item.Name,
            Call { Function.StandIn: { } result } => result.Name,
            _ => "value",
        };
        return name.Quoted();
    }

    private (int Count, Func<int, (object? Key, object? Item)> At) EntriesOf(Repeat repeat)
    {
        var source = Evaluate(repeat.Source);
        if (source is not Fields { Entries: var entries })
        {
            var items = source switch
            {
                null => [],
                IReadOnlyList<object?> list => list,
                _ => throw new RenderException($"{NameOf(repeat.Source)} is looped over, but it is given no list"),
            };
            return (items.Count, index => (index, items[index]));
        }

        object KeyAt(int index) => repeat.Source.Type.Kind == TypeKind.Map ? entries[index].Key : UserValues.KeyOf(entries[index].Key);

        // With no key, a loop over the user's dictionary gives pairs.
        return repeat.IsOverEntries
            ? (entries.Count, index => (KeyAt(index), entries[index].Value))
            : (entries.Count, index => (index, new Fields([new("key", KeyAt(index)), new("value", entries[index].Value)])));
    }

    private string PathOf(Value value) =>
        value switch
        {
            PropertyValue { Owner: null } parameter => parameter.Property.Identifier,
            PropertyValue { Property.Name: "[]" } item => PathOf(item.Owner) + "[]",
            PropertyValue member => $"{PathOf(member.Owner)}.{member.Property.Identifier}",
            LoopValue loop => PathOf(_passes[loop.Loop].Source) + (loop.Part == LoopPart.Key ? ".Keys[]" : "[]"),
            VariableValue variable => variable.Variable.Name,
            _ => value.Span.Text,
        };
}
