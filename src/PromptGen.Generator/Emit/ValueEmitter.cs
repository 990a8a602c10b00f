using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>The C# names that one loop uses.</summary>
/// <param name="Item">The variable for the item.</param>
/// <param name="Key">The expression for its key.</param>
/// <param name="Index">The variable that counts from zero.</param>
/// <param name="Count">The expression for the number of passes.</param>
/// <param name="Path">The item as an error message names it.</param>
internal sealed record LoopNames(string Item, string Key, string Index, string Count, string Path);

/// <summary>Spells typed values as C# expressions.</summary>
internal sealed class ValueEmitter(CompiledPrompt prompt, TypeEmitter types)
{
    private readonly HashSet<string> _taken = ["output", "var", "value", .. prompt.Parameters.Select(parameter => parameter.Identifier)];
    private readonly Dictionary<string, int> _lastSuffix = [];
    private (Location? Location, string Code) _anchor;

    public Dictionary<Loop, LoopNames> Loops { get; } = [];

    /// <summary>The first value of the user's type that was spelled since the last call: where it stands, and its code.</summary>
    public (Location? Location, string Code) TakeAnchor()
    {
        var anchor = _anchor;
        _anchor = default;
        return (anchor.Location, anchor.Code ?? "");
    }

    /// <summary>A local variable's name that nothing else has.</summary>
    public string NewLocal(string name, string suffix = "")
    {
        var pascal = Names.Pascal(name.Clipped(Limits.NameLength));
        var stem = (pascal == "_" ? "item" : char.ToLowerInvariant(pascal[0]) + pascal[1..]) + suffix;
        var (local, number) = (stem, _lastSuffix.TryGetValue(stem, out var last) ? last : 1);
        while (!_taken.Add(local))
        {
            local = stem + ++number;
        }

        _lastSuffix[stem] = number;
        return Identifier(local);
    }

    /// <summary>The expression that throws for a null that is not allowed.</summary>
    public string Throw(string path) => $"throw {Values}.Missing({String(prompt.Unit.Name)}, {String(path)})";

    public string PathOf(Value value) => value switch
    {
        PropertyValue property => (property.Owner is null ? "" : PathOf(property.Owner) + ".") + property.Property.Identifier,
        LoopValue loop => Loops[loop.Loop].Path,
        _ => "a list",
    };

    /// <summary>The value as an expression that needs no parentheses as an operand or before a dot.</summary>
    public string Operand(Value value) => value is Logical or Compare or IsTrue or IsSet or Not or LoopValue { Part: LoopPart.Iteration or LoopPart.First or LoopPart.Last }
        ? $"({Emit(value)})"
        : Emit(value);

    /// <summary>The value, with an enum as the text that it prints.</summary>
    public string AsText(Value value) => value switch
    {
        Constant { Content: EnumOption option } => String(option.Text),
        { Type.Kind: TypeKind.Enum } => $"__Text({Emit(value)})",
        _ => Operand(value),
    };

    public string Emit(Value value) => value switch
    {
        Constant constant => types.Constant(constant.Content, constant.Type),
        PropertyValue property => Anchored(property.Location, () => EmitProperty(property)),
        LoopValue { Part: var part } loop when Loops[loop.Loop] is var names => Anchored(loop.Location, () => part switch
        {
            LoopPart.Item => names.Item,
            LoopPart.Key => names.Key,
            LoopPart.Index => names.Index,
            LoopPart.Iteration => $"{names.Index} + 1",
            LoopPart.Count => names.Count,
            LoopPart.First => $"{names.Index} == 0",
            _ => $"{names.Index} == {names.Count} - 1",
        }),
        CountValue { Operand: { Type.Kind: TypeKind.User } operand } => $"{Values}.Count({Emit(operand)})",
        CountValue { Operand: var operand } => $"({Operand(operand)}?.{(operand.Type.Kind == TypeKind.String ? "Length" : "Count")} ?? 0)",
        IsTrue { Operand: var operand } => operand.Type switch
        {
            { Kind: TypeKind.User } => $"{Values}.IsTrue({Emit(operand)})",
            { Kind: TypeKind.String } => $"!string.IsNullOrEmpty({Emit(operand)})",
            { Kind: TypeKind.Bool } => $"{Operand(operand)} == true",
            { IsCollection: true } => $"{Operand(operand)}?.Count > 0",
            { IsNullable: true } => $"({Operand(operand)} ?? 0) != 0",
            _ => $"{Operand(operand)} != 0",
        },
        IsSet { Operand: var operand } => operand.Type.Kind == TypeKind.User ? $"{Values}.IsSet({Emit(operand)})" : $"{Operand(operand)} is not null",
        Not not => "!" + Operand(not.Operand),
        Logical logical => string.Join(logical.IsAnd ? " && " : " || ", logical.Operands.Select(operand => operand is Logical ? Operand(operand) : Emit(operand))),
        Compare compare => EmitComparison(compare),
        Contains search => $"{Values}.Contains({Emit(search.Collection)}, {AsText(search.Item)})",
        _ => throw new InvalidOperationException($"{value.GetType().Name} is no expression."),
    };

    private string Anchored(Location? location, Func<string> emit)
    {
        var isFirst = location is not null && _anchor.Location is null;
        _anchor = isFirst ? (location, "") : _anchor;
        var code = emit();
        _anchor = isFirst ? (location, code) : _anchor;
        return code;
    }

    private string EmitProperty(PropertyValue value)
    {
        var name = Identifier(value.Property.Identifier);
        if (value.Owner is not { } owner)
        {
            return name;
        }

        // Whether a part of the user's type is a class, a struct or null, only the C# compiler knows.
        if (owner.Type.Kind == TypeKind.User)
        {
            return owner is PropertyValue { Owner: null, Type.IsNullable: false } ? $"{Emit(owner)}.{name}" : $"{Values}.Maybe({Emit(owner)})?.{name}";
        }

        if (!(value.Property.IsRequired && TypeEmitter.IsReference(value.Property.Type) && !value.Property.Type.IsNullable))
        {
            return owner.Type.IsNullable ? $"({Operand(owner)}?.{name})" : $"{Operand(owner)}.{name}";
        }

        return owner.Type.IsNullable && NewLocal("owner") is var local
            ? $"({Operand(owner)} is {{ }} {local} ? {local}.{name} ?? {Throw(PathOf(value))} : null)"
            : $"({Operand(owner)}.{name} ?? {Throw(PathOf(value))})";
    }

    private string EmitComparison(Compare compare)
    {
        var (comparison, left, right) = compare;
        var symbol = comparison switch
        {
            Comparison.Equal => "==",
            Comparison.NotEqual => "!=",
            Comparison.Less => "<",
            Comparison.LessOrEqual => "<=",
            Comparison.Greater => ">",
            _ => ">=",
        };
        bool Either(TypeKind kind) => left.Type.Kind == kind || right.Type.Kind == kind;

        if (Either(TypeKind.String) || (Either(TypeKind.Enum) && left.Type.Name != right.Type.Name))
        {
            return comparison is not (Comparison.Equal or Comparison.NotEqual) ? $"{Values}.Order({AsText(left)}, {AsText(right)}) {symbol} 0"
                : !Either(TypeKind.User) ? $"{AsText(left)} {symbol} {AsText(right)}"
                : $"{(comparison == Comparison.Equal ? "" : "!")}{Values}.Same({AsText(left.Type.Kind == TypeKind.User ? left : right)}, {AsText(left.Type.Kind == TypeKind.User ? right : left)})";
        }

        // C# does not compare a decimal with a double, and a member of the user's type could be either.
        var cast = (Either(TypeKind.Double) && Either(TypeKind.Decimal)) || (Either(TypeKind.User) && (Either(TypeKind.Double) || Either(TypeKind.Decimal))) ? "(double?)" : "";
        string Side(Value side) => cast.Length > 0 && side.Type.Kind == TypeKind.User ? $"{cast}{Values}.AsPrinted({Emit(side)})" : cast + Operand(side);

        return $"{Side(left)} {symbol} {Side(right)}";
    }
}
