namespace PromptGen.Templates;

/// <summary>One way in which the compiled prompt calls the user's function. No C# compiler is at hand, so a revision keeps to it.</summary>
internal sealed class Signature(Fitting fitting, Place result)
{
    private IReadOnlyList<Value> Compiled => result.Call?.Arguments ?? [];

    public bool Takes(Call call)
    {
        var pairs = call.Arguments.Zip(Compiled).ToList();
        return call.Arguments.Count == Compiled.Count
            && pairs.All(pair => Fits(pair.First, pair.Second))
            && (HasSameNumbers(call) || pairs.All(pair => CanStandFor(pair.First, pair.Second)));
    }

    /// <summary>Where the compiled call has a whole number as a constant, this one has the same.</summary>
    public bool HasSameNumbers(Call call) =>
        call.Arguments.Zip(Compiled).All(pair => WholeIn(pair.Second) is not { } whole || WholeIn(pair.First) == whole);

    private static int? WholeIn(Value value) => (value as Constant)?.Content as int?;

    // The tool has no class, and so does not know the range.
    private bool CanStandFor(Value given, Value compiled) =>
        (WholeIn(compiled), fitting.Offer.NodeOf(result)) switch
        {
            (null, _) => true,
            (0, _) => WholeIn(given) == 0,
            (_, { Type: null } or { Variation.Most: int.MaxValue }) => true,
            (_, { Variation: { } range }) => WholeIn(given) >= range.Least && WholeIn(given) <= range.Most,
            _ => false,
        };

    private bool Fits(Value given, Value compiled)
    {
        var takesNull = compiled.Type.IsNullable || compiled.Type.Kind == TypeKind.String;
        switch (given, compiled)
        {
            case (_, Constant { Content: null }):
                return given is Constant { Content: null };
            case (Constant { Content: null }, _):
                return takesNull && compiled.Type.Kind != TypeKind.User;
            case (not Constant, Constant { Content: IReadOnlyList<object?> }):
            case ({ Type: { IsNullable: true, IsScalar: true, Kind: not (TypeKind.String or TypeKind.Enum) } }, _) when !takesNull:
                return false;
        }

        var offered = fitting.Offer.NodesOf(compiled);
        var nodes = fitting.NodesOf(given);
        if (nodes.Length > 0)
        {
            // An object of the same type could show the function more than the compiled prompt does.
            return nodes.All(node => offered.Contains(node) || Converts(node.Type, TypeOf(compiled, offered)));
        }

        if (given.Type.IsScalar || given.Type.Kind == TypeKind.User)
        {
            var wanted = TypeOf(compiled, offered);
            var isWritten = given is Constant { Content: decimal } && (wanted == typeof(decimal) || wanted == typeof(float));
            return isWritten || Converts(TypeOf(given, []), wanted);
        }

        return Spelled(given.Type) == Spelled(compiled.Type);
    }

    private static string Spelled(PromptType type) => type.ToString().TrimEnd('?') + type.Innermost.Name;

    // Null stands for a type that is not known: any in the tool, and that of a calculation with a part of the user's type.
    private static Type? TypeOf(Value value, EditableNode[] nodes) =>
        value.Type.Kind switch
        {
            TypeKind.User => nodes.FirstOrDefault()?.Type,
            TypeKind.String or TypeKind.Enum => typeof(string),
            TypeKind.Int => typeof(int),
            TypeKind.Long => typeof(long),
            TypeKind.Decimal when value is not Constant => typeof(decimal),
            TypeKind.Decimal or TypeKind.Double => typeof(double),
            TypeKind.Bool => typeof(bool),
            TypeKind.Date => typeof(DateOnly),
            TypeKind.DateTime => typeof(DateTimeOffset),
            _ => typeof(object),
        };

    private static bool Converts(Type? from, Type? to)
    {
        var source = Sorts.Of(new EditableNode(from));
        var target = Sorts.Of(new EditableNode(to));
        if (source == Sort.Unknown || target == Sort.Unknown)
        {
            return source <= Sort.Simple && target <= Sort.Simple;
        }

        var widens =
            source == Sort.Whole && (target == Sort.Fraction || to == typeof(long) || from == typeof(short) || from == typeof(byte));
        return source.IsScalar() && (from == to || (widens && target.IsNumber()));
    }
}
