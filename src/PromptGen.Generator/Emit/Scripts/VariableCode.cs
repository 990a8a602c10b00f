using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>Spells the way between a variable's type in C# and the JSON that the run time holds it as, with no reflection.</summary>
internal sealed class VariableCode(TypeEmitter types)
{
    private const string Agent = Functions.AgentValues;
    private const string Linq = "global::System.Linq.Enumerable.";

    private int _locals;

    public static string Map(IEnumerable<(string Name, string Code)> entries) =>
        $"{Values}.Map({string.Join(", ", entries.Select(entry => $"{String(entry.Name)}, {entry.Code}"))})";

    /// <summary>The present value of a variable.</summary>
    public string Read(Property variable)
    {
        var held = $"__run[{String(variable.Name)}]";
        var type = types.Name(variable.Type with { IsNullable = false });
        var local = NewLocal();
        return variable.Type.IsData()
            ? FromJson($"({held} as {Json}?)", variable.Type)
            : $"{held} is {type} {local} ? {local} : {Absent(variable.Type)}";
    }

    /// <summary>A value as one that the run time can make JSON of. Only generated classes and enums need help.</summary>
    public string ToData(string value, PromptType type)
    {
        if (!type.IsData() || !NeedsHelp(type))
        {
            return value;
        }

        if (type.Kind == TypeKind.Enum)
        {
            return $"(__Text({value}) ?? (object?){value})";
        }

        var all = NewLocal();
        var one = NewLocal();
        var data = type.Kind switch
        {
            TypeKind.List => $"{Linq}Select({all}, {one} => (object?){ToData(one, type.Element)})",
            TypeKind.Map => $"{Linq}ToDictionary({all}, {one} => {one}.Key, {one} => (object?){ToData(one + ".Value", type.Element)})",
            _ => Map(type.Members.Select(member => (member.Name, ToData($"{all}.{member.Identifier}", member.Type)))),
        };
        return $"({value} is {{ }} {all} ? {data} : null)";
    }

    private static bool NeedsHelp(PromptType type) =>
        type.Kind is TypeKind.Enum or TypeKind.Object or TypeKind.Map || (type.Kind == TypeKind.List && NeedsHelp(type.Element));

    private string NewLocal()
    {
        _locals++;
        return $"__{_locals}";
    }

    private string Absent(PromptType type) =>
        type is { Kind: TypeKind.List, IsNullable: false } ? types.Constant(new List<object?>(), type) : $"default({types.Name(type)})";

    // The run time has made the JSON fit the type.
    private string FromJson(string json, PromptType type)
    {
        if (type.Kind == TypeKind.Json)
        {
            return json;
        }

        var local = NewLocal();
        return $"({json} is {{ }} {local} ? {FromPresent(local, type)} : {Absent(type)})";
    }

    private string FromPresent(string json, PromptType type)
    {
        var one = NewLocal();
        string Element(string item) => $"({types.Name(type.Element)}){FromJson(item, type.Element)}";
        string Member(Property member) =>
            $"{member.Identifier} = {FromJson($"{Agent}.Member({json}, {String(member.Name)})", member.Type)}";
        string Option(EnumOption option) => $"{String(option.Text)} => {type.Name}.{option.Identifier}, ";

        return type.Kind switch
        {
            TypeKind.String => $"{json}.GetString()",
            TypeKind.Int => $"{json}.GetInt32()",
            TypeKind.Long => $"{json}.GetInt64()",
            TypeKind.Double => $"{json}.GetDouble()",
            TypeKind.Decimal => $"{json}.GetDecimal()",
            TypeKind.Bool => $"{json}.GetBoolean()",
            TypeKind.Date => $"global::System.DateOnly.FromDateTime({json}.GetDateTime())",
            TypeKind.DateTime => $"{json}.GetDateTimeOffset()",
            TypeKind.Enum => $"({type.Name})({json}.GetString() switch {{ {string.Concat(type.Options.Select(Option))}}})",
            TypeKind.List => $"{Linq}ToArray({Linq}Select({Agent}.Items({json}), {one} => {Element(one)}))",
            TypeKind.Map => $"{Linq}ToDictionary({Agent}.Entries({json}), {one} => {one}.Key, {one} => {Element(one + ".Value")})",
            TypeKind.Object => $"new {type.Name} {{ {string.Join(", ", type.Members.Select(Member))} }}",
            _ => throw new InvalidOperationException($"{type} has no JSON."),
        };
    }
}
