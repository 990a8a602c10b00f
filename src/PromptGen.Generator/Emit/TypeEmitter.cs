using System.Globalization;
using PromptGen.Compiler.Model;

namespace PromptGen.Generator.Emit;

/// <summary>Spells types, and constants of them.</summary>
internal sealed class TypeEmitter(EmitOptions options, TextPool texts)
{
    /// <summary>Whether a value of the type is a reference that callers could still leave null.</summary>
    public static bool IsReference(PromptType type) =>
        !type.IsComputed
        && type.Kind
            is TypeKind.Media
                or TypeKind.String
                or TypeKind.Object
                or TypeKind.List
                or TypeKind.Map
                or TypeKind.Message
                or TypeKind.Prompt
                or TypeKind.Document;

    public string Name(PromptType type) => type.IsComputed ? CSharp.Services + "ComputedText" : NameOfStored(type);

    private string NameOfStored(PromptType type) =>
        type.Kind switch
        {
            TypeKind.Date => "global::System.DateOnly",
            TypeKind.DateTime => "global::System.DateTimeOffset",
            TypeKind.Enum or TypeKind.Object => type.Name,
            TypeKind.List => $"{CSharp.Generic}IReadOnlyList<{Name(type.Element)}>",
            TypeKind.Map => $"{CSharp.Generic}IReadOnlyDictionary<string, {Name(type.Element)}>",
            TypeKind.User => UserType(type.Name),
            TypeKind.Message => CSharp.Runtime + "PromptMessage",
            TypeKind.Media => CSharp.Runtime + "PromptMedia",
            TypeKind.Prompt => CSharp.Runtime + "IPrompt",
            TypeKind.Document => CSharp.Runtime + "PromptDocument",
            TypeKind.Json => CSharp.Json,
            TypeKind.Null or TypeKind.Error => "object",
            _ => type.Kind.ToString().ToLowerInvariant(),
        } + (type.IsNullable ? "?" : "");

    public string Constant(object? value, PromptType type) =>
        value switch
        {
            null => "default",
            _ when type.Kind == TypeKind.Json => $"{Functions.AgentValues}.Parse({texts.String(JsonText.Of(value))})",
            EnumOption option => $"{type.Name}.{option.Identifier}",
            IReadOnlyList<object?> { Count: 0 } => $"global::System.Array.Empty<{Name(type.Element)}>()",
            IReadOnlyList<object?> items => NewArray(items, type.Element),
            Fields { Entries: [] } when type.Kind == TypeKind.Map =>
                $"global::System.Collections.ObjectModel.ReadOnlyDictionary<string, {Name(type.Element)}>.Empty",
            Fields map when type.Kind == TypeKind.Map => NewDictionary(map, type.Element),
            Fields fields when type.Kind == TypeKind.Object => NewObject(fields, type),
            Fields fields =>
                $"new {Name(type with { IsNullable = false })}({string.Join(", ", fields.Entries.Select(entry => Scalar(entry.Value)))})",
            _ => Scalar(value),
        };

    /// <summary>A value of the front matter.</summary>
    public string Untyped(object? value) =>
        value switch
        {
            Fields map => UntypedMap(map),
            IReadOnlyList<object?> items => $"new object?[] {{ {string.Join(", ", items.Select(Untyped))} }}",
            _ => Scalar(value),
        };

    public string Scalar(object? value) =>
        value switch
        {
            bool truth => truth ? "true" : "false",
            int number => number.ToString(CultureInfo.InvariantCulture),
            long number => number.ToString(CultureInfo.InvariantCulture) + "L",
            double number => number.ToString("R", CultureInfo.InvariantCulture) + "d",
            decimal number => number.ToString(CultureInfo.InvariantCulture) + "m",
            DateTime date => $"new global::System.DateOnly({date.Year}, {date.Month}, {date.Day})",
            DateTimeOffset moment =>
                $"new global::System.DateTimeOffset({Scalar(moment.Ticks)}, new global::System.TimeSpan({Scalar(moment.Offset.Ticks)}))",
            _ => texts.String((string?)value),
        };

    // C# looks the name up from the prompt's namespace, where a folder 'shop' would hide the user's namespace Shop.
    private string UserType(string name)
    {
        if (name.HasAt(0, "global::"))
        {
            return "global::" + CSharp.Dotted(name["global::".Length..]);
        }

        var isHidden = name.Split('.') is [var first, _, ..] && options.FolderNamespaces.Contains(first);
        return isHidden ? "global::" + CSharp.Dotted(name) : CSharp.Dotted(name);
    }

    private string NewArray(IReadOnlyList<object?> items, PromptType element)
    {
        var name = Name(element with { IsNullable = element.IsNullable && !IsReference(element) });
        var constants = items.Select(item => Constant(item, element));
        return $"new {name}[] {{ {string.Join(", ", constants)} }}";
    }

    private string NewDictionary(Fields map, PromptType element)
    {
        var entries = map.Entries.Select(entry => $"[{texts.String(entry.Key)}] = {Constant(entry.Value, element)}");
        return $"new {CSharp.Generic}Dictionary<string, {Name(element)}> {{ {string.Join(", ", entries)} }}";
    }

    private string NewObject(Fields fields, PromptType type)
    {
        var members = type.Members.Select(member => $"{member.Identifier} = {Constant(fields[member.Name], member.Type)}");
        return $"new {type.Name} {{ {string.Join(", ", members)} }}";
    }

    private string UntypedMap(Fields map)
    {
        var entries = map.Entries.Select(entry => $"{texts.String(entry.Key)}, {Untyped(entry.Value)}");
        return $"{CSharp.Values}.Map({string.Join(", ", entries)})";
    }
}
