using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>A symbol as its user would write it in C#, with no namespaces of ours or of .NET's.</summary>
internal static class CSharpNames
{
    public static string Of(PromptType type) =>
        type.Kind switch
        {
            TypeKind.Date => "DateOnly",
            TypeKind.DateTime => "DateTimeOffset",
            TypeKind.Enum or TypeKind.Object or TypeKind.User => type.Name.Length > 0 ? type.Name : "object",
            TypeKind.List => $"IReadOnlyList<{Of(type.Element)}>",
            TypeKind.Map => $"IReadOnlyDictionary<string, {Of(type.Element)}>",
            TypeKind.Message or TypeKind.Media or TypeKind.Document => $"Prompt{type.Kind}",
            TypeKind.Json => "JsonElement",
            TypeKind.Prompt => "IPrompt",
            TypeKind.Null or TypeKind.Error => "object",
            _ => type.Kind.ToString().ToLowerInvariant(),
        } + (type.IsNullable ? "?" : "");

    /// <summary>The generated class that has a property. Null for a member of any other type.</summary>
    public static string? OwnerOf(Symbol symbol, CompiledPrompt prompt)
    {
        if (prompt.Parameters.Contains(symbol))
        {
            return prompt.Unit.Type.Name;
        }

        var classes = prompt.Symbols.All.OfType<Property>().Select(property => property.Type.Innermost);
        return classes.FirstOrDefault(type => type.Members.Contains(symbol)) is { } owner ? $"{prompt.Unit.Type.Name}.{owner.Name}" : null;
    }

    /// <summary>Whether the compiler knows the type, which it does not for a part of the user's own.</summary>
    public static bool IsKnown(PromptType type) => type is not ({ Kind: TypeKind.Error } or { Kind: TypeKind.User, Name: "" });
}
