using PromptGen.Compiler.Model;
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
internal sealed class ValueEmitter(CompiledPrompt prompt, TypeEmitter types, HelperEmitter helpers) : IValueVisitor<string>, IArgumentWriter
{
    private readonly HashSet<string> _taken = ["output", "var", "value", .. prompt.Parameters.Select(parameter => parameter.Identifier)];
    private readonly Dictionary<string, int> _lastSuffix = [];
    private readonly Dictionary<Variable, string> _variables = [];
    private (Location? Location, string Code) _anchor = (null, "");

    public Dictionary<Loop, LoopNames> Loops { get; } = [];

    public string Scratch => "__text";

    public string Shell => $"(Shell ?? {Throw("Shell")})";

    public string PromptName => String(prompt.Unit.Name);

    /// <summary>Where a value of the user's type is named, so that the C# compiler's errors can point there.</summary>
    public static Location? LocationOf(Value value) =>
        value.Type.Innermost.Kind == TypeKind.User && value is not Constant ? value.Span.Location : null;

    /// <summary>The first value of the user's type that was spelled since the last call: where it stands, and its code.</summary>
    public (Location? Location, string Code) TakeAnchor()
    {
        var anchor = _anchor;
        _anchor = (null, "");
        return anchor;
    }

    /// <summary>Takes a name for a local variable that nothing else has.</summary>
    public string ClaimLocal(string name, string suffix = "")
    {
        var pascal = Names.Pascal(name.Clipped(Limits.NameLength));
        var camel = pascal == "_" ? "item" : char.ToLowerInvariant(pascal[0]) + pascal[1..];
        var stem = camel + suffix;
        var local = stem;
        var number = _lastSuffix.TryGetValue(stem, out var last) ? last : 1;
        while (!_taken.Add(local))
        {
            number++;
            local = stem + number;
        }

        _lastSuffix[stem] = number;
        return Identifier(local);
    }

    /// <summary>The expression that throws for a null that is not allowed.</summary>
    public string Throw(string path) => $"throw {Values}.Missing({PromptName}, {String(path)})";

    public string PathOf(Value value) =>
        value switch
        {
            PropertyValue { Owner: null } parameter => parameter.Property.Identifier,
            PropertyValue member => $"{PathOf(member.Owner)}.{member.Property.Identifier}",
            LoopValue loop => Loops[loop.Loop].Path,
            VariableValue variable => variable.Variable.Name,
            Call { Function.StandIn: { } result } => result.Name,
            _ => "a list",
        };

    public string Code(Value value)
    {
        if (_anchor.Location is not null || LocationOf(value) is not { } location)
        {
            return value.Accept(this);
        }

        // It is taken first, so that the value's owner does not take it.
        _anchor = (location, "");
        var code = value.Accept(this);
        _anchor = (location, code);
        return code;
    }

    public string Operand(Value value)
    {
        var isOperation =
            value is Call { Function.IsOperator: true } or LoopValue { Part: LoopPart.Iteration or LoopPart.First or LoopPart.Last };
        return isOperation ? $"({Code(value)})" : Code(value);
    }

    public string AsText(Value value) =>
        value switch
        {
            Constant { Content: EnumOption option } => String(option.Text),
            { Type.Kind: TypeKind.Enum } => $"__Text({Code(value)})",
            _ => Operand(value),
        };

    public string TypeName(PromptType type) => types.Name(type);

    public string Json(Value value) => $"{helpers.JsonMethodFor(value.Type)}({Scratch}, {AsText(value)})";

    public string Formatted(Value value, string format) => $"{helpers.FormatMethodFor(format)}({Scratch}, {Code(value)})";

    public string AsArgument(Value value) =>
        value switch
        {
            { Type.IsComputed: true } => $"{Operand(value)}.ToString()",
            Constant { Content: decimal fraction } => types.Scalar((double)fraction),
            Constant { Content: null } => "null",

            // '?.' would make a decimal a 'decimal?', which the method does not take.
            PropertyValue { Owner: { Type.Kind: TypeKind.User } owner } member =>
                $"({Values}.Maybe({AsArgument(owner)}) ?? {Throw(PathOf(owner))}).{Identifier(member.Property.Identifier)}",
            Call { Type.Kind: TypeKind.User, Function.Parameters: [Takes.Number, Takes.Number] } sum =>
                $"checked({AsTerm(sum.Arguments[0])} {sum.Function} {AsTerm(sum.Arguments[1])})",
            _ => AsText(value),
        };

    /// <summary>The C# name of a variable, which it takes when it is first asked for.</summary>
    public string ClaimVariable(Variable variable)
    {
        if (!_variables.TryGetValue(variable, out var name))
        {
            name = ClaimLocal(variable.Name);
            _variables[variable] = name;
        }

        return name;
    }

    public string Visit(VariableValue value) => ClaimVariable(value.Variable);

    public string Visit(Constant constant) => types.Constant(constant.Content, constant.Type);

    public string Visit(Call call) => call.Function.CSharp(this, call.Arguments);

    public string Visit(LoopValue value)
    {
        var names = Loops[value.Loop];
        return value.Part switch
        {
            LoopPart.Item => names.Item,
            LoopPart.Key => names.Key,
            LoopPart.Index => names.Index,
            LoopPart.Iteration => $"{names.Index} + 1",
            LoopPart.Count => names.Count,
            LoopPart.First => $"{names.Index} == 0",
            LoopPart.Last => $"{names.Index} == {names.Count} - 1",
            _ => throw new InvalidOperationException($"A loop has no {value.Part}."),
        };
    }

    public string Visit(PropertyValue value)
    {
        var property = value.Property;
        var name = Identifier(property.Identifier);
        if (value.Owner is not { } owner)
        {
            return name;
        }

        // Whether a part of the user's type is a class, a struct or null, only the C# compiler knows.
        if (owner.Type.Kind == TypeKind.User)
        {
            var isNeverNull = owner is PropertyValue { Owner: null, Type.IsNullable: false };
            return isNeverNull ? $"{Code(owner)}.{name}" : $"{Values}.Maybe({Code(owner)})?.{name}";
        }

        var needsCheck = property is { IsRequired: true, Type.IsNullable: false } && TypeEmitter.IsReference(property.Type);
        if (!needsCheck)
        {
            return owner.Type.IsNullable ? $"({Operand(owner)}?.{name})" : $"{Operand(owner)}.{name}";
        }

        if (!owner.Type.IsNullable)
        {
            return $"({Operand(owner)}.{name} ?? {Throw(PathOf(value))})";
        }

        var local = ClaimLocal("owner");
        return $"({Operand(owner)} is {{ }} {local} ? {local}.{name} ?? {Throw(PathOf(value))} : null)";
    }

    private string AsTerm(Value number) => number.Type.Kind == TypeKind.User ? $"{Values}.Number({AsArgument(number)})" : Operand(number);
}
