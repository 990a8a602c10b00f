using System.Globalization;
using PromptGen.Compiler.Model;

namespace PromptGen.Generator.Emit;

/// <summary>Spells types, and constants of them.</summary>
internal sealed class TypeEmitter(EmitOptions options, TextPool texts)
{
    /// <summary>Whether a value of the type is a reference that callers could still leave null.</summary>
    public static bool IsReference(PromptType type) =>
        type.Kind
            is TypeKind.String
                or TypeKind.Object
                or TypeKind.List
                or TypeKind.Map
                or TypeKind.Message
                or TypeKind.Prompt
                or TypeKind.Document;

    public string Name(PromptType type) =>
        type.Kind switch
        {
            TypeKind.Date => "global::System.DateOnly",
            TypeKind.DateTime => "global::System.DateTimeOffset",
            TypeKind.Enum or TypeKind.Object => type.Name,
            TypeKind.List => $"{CSharp.Generic}IReadOnlyList<{Name(type.Element)}>",
            TypeKind.Map => $"{CSharp.Generic}IReadOnlyDictionary<string, {Name(type.Element)}>",
            TypeKind.User => UserType(type.Name),
            TypeKind.Message => CSharp.Runtime + "PromptMessage",
            TypeKind.Prompt => CSharp.Runtime + "IPrompt",
            TypeKind.Document => CSharp.Runtime + "PromptDocument",
            TypeKind.Null or TypeKind.Error => "object",
            _ => type.Kind.ToString().ToLowerInvariant(),
        } + (type.IsNullable ? "?" : "");

    public string Constant(object? value, PromptType type) =>
        value switch
        {
            null => "default",
            EnumOption option => $"{type.Name}.{option.Identifier}",
            IReadOnlyList<object?> { Count: 0 } => $"global::System.Array.Empty<{Name(type.Element)}>()",
            IReadOnlyList<object?> items =>
                $"new {Name(type.Element with { IsNullable = type.Element.IsNullable && !IsReference(type.Element) })}[] {{ {string.Join(", ", items.Select(item => Constant(item, type.Element)))} }}",
            Fields { Entries: [] } when type.Kind == TypeKind.Map =>
                $"global::System.Collections.ObjectModel.ReadOnlyDictionary<string, {Name(type.Element)}>.Empty",
            Fields map when type.Kind == TypeKind.Map =>
                $"new {CSharp.Generic}Dictionary<string, {Name(type.Element)}> {{ {string.Join(", ", map.Entries.Select(e => $"[{texts.String(e.Key)}] = {Constant(e.Value, type.Element)}"))} }}",
            Fields fields when type.Kind == TypeKind.Object =>
                $"new {type.Name} {{ {string.Join(", ", type.Members.Select(member => $"{member.Identifier} = {Constant(fields[member.Name], member.Type)}"))} }}",
            Fields fields =>
                $"new {Name(type with { IsNullable = false })}({string.Join(", ", fields.Entries.Select(entry => Scalar(entry.Value)))})",
            _ => Scalar(value),
        };

    /// <summary>A value of the front matter.</summary>
    public string Untyped(object? value) =>
        value switch
        {
            Fields map =>
                $"{CSharp.Values}.Map({string.Join(", ", map.Entries.Select(entry => $"{texts.String(entry.Key)}, {Untyped(entry.Value)}"))})",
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
    private string UserType(string name) =>
        name.HasAt(0, "global::")
            ? "global::" + CSharp.Dotted(name["global::".Length..])
            : (name.Split('.') is [var first, _, ..] && options.FolderNamespaces.Contains(first) ? "global::" : "") + CSharp.Dotted(name);
}
