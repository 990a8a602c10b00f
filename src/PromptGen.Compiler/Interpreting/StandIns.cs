using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Interpreting;

/// <summary>Makes up values that show a prompt's text: each name in angle quotes, two items to a list, and every switch on.</summary>
internal sealed class StandIns
{
    private const string Day = "2026-03-04";
    private const string Number = "2";

    // Each level of lists doubles the values.
    private const int MostDoubledLevels = 3;

    private readonly Span _at;
    private readonly Shape _root = new();
    private readonly Dictionary<Loop, Shape> _items = [];
    private readonly Dictionary<Variable, Shape> _variables = [];

    private StandIns(Span at) => _at = at;

    public static DataMap For(CompiledPrompt prompt)
    {
        var standIns = new StandIns(prompt.Settings.Metadata.Span);
        prompt.Body.Flatten().ForEach(standIns.Learn);
        return standIns.MapOf(prompt.Inputs.Where(input => !HasTellingDefault(input)), standIns._root, "", levels: 0);
    }

    private static bool HasTellingDefault(Property property) =>
        property.Default != UserFunction.NotGiven
        && property.Default is not (null or false or Fields or IReadOnlyList<object?> { Count: 0 });

    private void Learn(Statement statement)
    {
        switch (statement)
        {
            case Print print:
                ShapeOf(print.Value);
                break;
            case Choice choice:
                choice.Cases.ToList().ForEach(branch => ShapeOf(branch.Condition));
                break;
            case Repeat repeat:
                _items[repeat.Loop] = ShapeOf(repeat.Source).GetOrAddElement();
                break;
            case Assign assign:
                _variables[assign.Variable] = ShapeOf(assign.Value);
                break;
            case BeginAs begin:
                ShapeOf(begin.Role).Text = "user";
                break;
        }
    }

    private Shape ShapeOf(Value value) =>
        value switch
        {
            PropertyValue { Owner: null } parameter => _root.GetOrAddMember(parameter.Property.Name),
            PropertyValue { Owner: { } owner } member => ShapeOf(owner).GetOrAddMember(member.Property.Name),
            LoopValue { Part: LoopPart.Item } item when _items.TryGetValue(item.Loop, out var shape) => shape,
            VariableValue held when _variables.TryGetValue(held.Variable, out var shape) => shape,
            Call call => ShapeOfCall(call),
            _ => new(),
        };

    private Shape ShapeOfCall(Call call)
    {
        for (var i = 0; i < call.Arguments.Count; i++)
        {
            var shape = ShapeOf(call.Arguments[i]);
            var isOrdered = call.Function.Comparison is not (null or Comparison.Equal or Comparison.NotEqual);
            switch (isOrdered ? Takes.Number : call.Function.TakesAt(i))
            {
                case Takes.Number or Takes.Whole or Takes.Bound:
                    shape.Text = Number;
                    break;
                case Takes.Formatted:
                    var isOfNumbers = call.Arguments[^1] is not Constant { Content: string format } || IsNumberFormat(format);
                    shape.Text = isOfNumbers ? Number : Day;
                    break;
                case Takes.Moment:
                    shape.Text = Day;
                    break;
                case Takes.Items:
                    shape.GetOrAddElement();
                    break;
            }
        }

        return call.Function.StandIn is { } result ? _root.GetOrAddMember(result.Name) : new();
    }

    private static bool IsNumberFormat(string format) => format.Any(c => char.IsDigit(c) || c is '#' or 'C' or 'N' or 'P');

    private DataMap MapOf(IEnumerable<Property> properties, Shape owner, string prefix, int levels) =>
        Map(properties.Select(p => (p.Name, ValueOf(p.Type, owner.GetOrAddMember(p.Name), prefix + p.Name, levels))));

    private DataNode ValueOf(PromptType type, Shape shape, string path, int levels)
    {
        var numbers = Enumerable.Range(1, levels < MostDoubledLevels ? 2 : 1);
        DataNode Item(int number) => ValueOf(type.Element, shape.GetOrAddElement(), $"{path} {number}", levels + 1);
        DataNode Part(KeyValuePair<string, Shape> part) => ValueOf(PromptType.PartOfUserType, part.Value, $"{path}.{part.Key}", levels);

        return type.Kind switch
        {
            TypeKind.List => new DataList(_at, [.. numbers.Select(Item)]),
            TypeKind.Map => Map(numbers.Select(number => ($"‹key {number}›", Item(number)))),
            TypeKind.User when shape.Element is not null => new DataList(_at, [.. numbers.Select(Item)]),
            TypeKind.User when shape.Members.Count > 0 => Map(shape.Members.Select(part => (part.Key, Part(part)))),
            TypeKind.Message => Map([("role", Scalar("user")), ("content", Scalar($"‹{path}›"))]),
            TypeKind.Object or TypeKind.Document => MapOf(ValueReader.MembersOf(type), shape, path + ".", levels),
            TypeKind.Enum => Scalar(type.Options.Count > 0 ? type.Options[0].Text : ""),
            TypeKind.Bool => Scalar("true"),
            TypeKind.Date => Scalar(Day),
            TypeKind.DateTime => Scalar(Day + "T09:30:00Z"),
            TypeKind.Media => Scalar("image/png"),
            _ when type.IsNumber => Scalar(Number),
            _ => Scalar(shape.Text ?? $"‹{path}›"),
        };
    }

    private DataNode Scalar(string text) => DataScalar.Plain(_at, text) is { IsNull: false } plain ? plain : DataScalar.String(_at, text);

    private DataMap Map(IEnumerable<(string Key, DataNode Value)> entries) =>
        new(_at, [.. entries.Select(entry => new DataEntry(DataScalar.String(_at, entry.Key), entry.Value))]);

    /// <summary>What the uses of a value ask of it, which is all that is known of the user's own types.</summary>
    private sealed class Shape
    {
        public Dictionary<string, Shape> Members { get; } = [];

        public Shape? Element { get; private set; }

        /// <summary>Set where not just any text will do.</summary>
        public string? Text { get; set; }

        public Shape GetOrAddElement() => Element ??= new();

        public Shape GetOrAddMember(string name)
        {
            if (!Members.TryGetValue(name, out var member))
            {
                member = new();
                Members[name] = member;
            }

            return member;
        }
    }
}
