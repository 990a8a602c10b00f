using System.Runtime.CompilerServices;

namespace PromptGen.Compiler.Model;

/// <summary>
/// The parts of the caller's data that a prompt reads: all of the generated types, and what it names of the user's own.
/// The generator writes a delegate for each, and a revision is held to them.
/// </summary>
internal sealed class Reach : IValueVisitor<IReadOnlyList<Place>>
{
    // Results that are passed on twice would double a signature's length at each call.
    private const int LongestKey = 1_000;

    private readonly Dictionary<(PlaceKind, string), Place> _roots = [];
    private readonly Dictionary<Loop, (IReadOnlyList<Place> Keys, IReadOnlyList<Place> Items)> _loops = [];
    private readonly Dictionary<Variable, IReadOnlyList<Place>> _variables = [];
    private readonly Dictionary<Value, IReadOnlyList<Place>> _values = new(new SameValue());
    private readonly CancellationToken _cancellation;

    public Reach(CompiledPrompt prompt, CancellationToken cancellation = default)
    {
        _cancellation = cancellation;
        foreach (var parameter in prompt.Parameters)
        {
            AddGenerated(Add(PlaceKind.Parameter, null, parameter.Identifier, parameter.Type, parameter.Declaration, parameter.Name));
        }

        prompt.Body.Flatten().ForEach(Read);
    }

    /// <summary>Each place after its owner, and a result after its arguments.</summary>
    public List<Place> All { get; } = [];

    /// <summary>Every call in the prompt's text.</summary>
    public List<Call> Calls { get; } = [];

    /// <summary>The calculations whose members or items are read, for which no delegate is written.</summary>
    public List<Value> Unplaced { get; } = [];

    /// <summary>What a value of the user's type may be. A calculation is no place.</summary>
    public IReadOnlyList<Place> Of(Value value)
    {
        if (!_values.TryGetValue(value, out var places))
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            var found = value.Accept(this);
            places = value.Type.Innermost.Kind == TypeKind.User ? found : [];
            _values[value] = places;
        }

        return places;
    }

    public IReadOnlyList<Place> Visit(Constant constant) => [];

    public IReadOnlyList<Place> Visit(PropertyValue value)
    {
        var property = value.Property;
        return value.Owner is null
            ? [Add(PlaceKind.Parameter, null, property.Identifier, value.Type, value.Span, property.Name)]
            :
            [
                .. OwnersIn(value.Owner)
                    .Select(owner => Add(PlaceKind.Member, owner, property.Identifier, value.Type, value.Span, property.Name)),
            ];
    }

    public IReadOnlyList<Place> Visit(LoopValue value) =>
        value.Part switch
        {
            LoopPart.Item => _loops[value.Loop].Items,
            LoopPart.Key => _loops[value.Loop].Keys,
            _ => [],
        };

    public IReadOnlyList<Place> Visit(VariableValue value) => _variables.TryGetValue(value.Variable, out var places) ? places : [];

    public IReadOnlyList<Place> Visit(Call call)
    {
        var function = call.Function;
        for (var i = 0; i < call.Arguments.Count; i++)
        {
            ReadArgument(call.Arguments[i], function.TakesAt(i));
        }

        Calls.Add(call);
        if (function.StandIn is { } result)
        {
            var signature = $"{result.Identifier}({string.Join(", ", call.Arguments.Select(KeyOf))})";
            return [Add(PlaceKind.Result, null, signature, call.Type, call.Span, result.Name, call)];
        }

        return function == Functions.Conditional ? [.. Of(call.Arguments[1]).Union(Of(call.Arguments[2]))] : [];
    }

    /// <summary>What tells one argument's type in C# from another's. Compiled classes hold it, so it never changes.</summary>
    public string KeyOf(Value argument) =>
        argument switch
        {
            Constant { Content: null } => "null",
            Constant { Content: decimal } => "double",
            Constant { Content: int whole } => FormattableString.Invariant($"fixed {whole}"),
            Constant { Content: IReadOnlyList<object?> } => $"fixed {argument.Type}",
            { Type.Kind: TypeKind.String or TypeKind.Enum } => "string",
            { Type.Kind: TypeKind.User } when Of(argument) is [var first, ..] => first.Path.Clipped(LongestKey),
            Call { Type.Kind: TypeKind.User } sum => $"({string.Join(" + ", sum.Arguments.Select(KeyOf))})",
            { Type.Innermost.Kind: TypeKind.Object } => $"{argument.Type.Kind} {argument.Type.Innermost.Name}",
            _ => argument.Type.ToString(),
        };

    private void Read(Statement statement)
    {
        switch (statement)
        {
            case Print print:
                MarkPrinted(Of(print.Value));
                break;
            case Choice choice:
                foreach (var branch in choice.Cases)
                {
                    Of(branch.Condition);
                }

                break;
            case Repeat { IsOverEntries: true } loop:
                _loops[loop.Loop] = (PartsOf(loop.Source, PlaceKind.Key), PartsOf(loop.Source, PlaceKind.Entry));
                break;
            case Repeat loop:
                _loops[loop.Loop] = ([], PartsOf(loop.Source, PlaceKind.Item));
                break;
            case Splice splice:
                MarkPrinted(PartsOf(splice.Source, PlaceKind.Item));
                break;
            case Assign assign:
                _variables[assign.Variable] = Of(assign.Value);
                break;
            case BeginAs begin:
                Of(begin.Role);
                break;
            case Attach attach:
                Of(attach.Media);
                break;
        }
    }

    private void ReadArgument(Value argument, Takes takes)
    {
        var places = Of(argument);
        if (takes == Takes.Formatted)
        {
            MarkPrinted(places);
        }
        else if (takes == Takes.Items)
        {
            MarkPrinted(PartsOf(argument, PlaceKind.Item));
        }
        else if (takes == Takes.Collection)
        {
            PartsOf(argument, PlaceKind.Item, isListed: false);
        }
    }

    private static void MarkPrinted(IReadOnlyList<Place> places)
    {
        foreach (var place in places)
        {
            place.IsPrinted = true;
        }
    }

    private List<Place> PartsOf(Value collection, PlaceKind kind, bool isListed = true)
    {
        var parts = OwnersIn(collection).Select(owner => Add(kind, owner, "", owner.Type.Element, collection.Span)).ToList();
        parts.ForEach(part => part.IsListed |= isListed);
        return parts;
    }

    private IReadOnlyList<Place> OwnersIn(Value owner)
    {
        var places = Of(owner);
        if (places.Count == 0 && owner is { Type.Kind: TypeKind.User } and (Call or VariableValue))
        {
            Unplaced.Add(owner);
        }

        return places;
    }

    private void AddGenerated(Place place)
    {
        var type = place.Type;
        if (type.Kind == TypeKind.Map)
        {
            Add(PlaceKind.Key, place, "", PromptType.String, place.Span);
        }

        if (type.IsCollection)
        {
            AddGenerated(Add(type.Kind == TypeKind.Map ? PlaceKind.Entry : PlaceKind.Item, place, "", type.Element, place.Span));
        }

        foreach (var member in type.Members)
        {
            AddGenerated(Add(PlaceKind.Member, place, member.Identifier, member.Type, member.Declaration, member.Name));
        }
    }

    private Place Add(PlaceKind kind, Place? owner, string identifier, PromptType type, Span span, string name = "", Call? call = null)
    {
        _cancellation.ThrowIfCancellationRequested();
        var siblings = owner?.Parts ?? _roots;
        if (!siblings.TryGetValue((kind, identifier), out var place))
        {
            place = new(kind, owner, identifier, type, span) { Name = name, Call = call };
            siblings[(kind, identifier)] = place;
            All.Add(place);
        }

        return place;
    }

    // A value is a record, whose own hash would walk all of it.
    private sealed class SameValue : IEqualityComparer<Value>
    {
        public bool Equals(Value x, Value y) => ReferenceEquals(x, y);

        public int GetHashCode(Value obj) => RuntimeHelpers.GetHashCode(obj);
    }
}
