using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Reads the types and formats that front matter declares.</summary>
internal static class TypeNames
{
    private static readonly Dictionary<string, TypeKind> BuiltIn = Enumerable
        .Range(0, (int)TypeKind.Enum)
        .ToDictionary(kind => ((TypeKind)kind).ToString().ToLowerInvariant(), kind => (TypeKind)kind);

    private static readonly Dictionary<string, string> OtherLanguages = new()
    {
        ["str"] = "string",
        ["text"] = "string",
        ["integer"] = "int",
        ["float"] = "double",
        ["number"] = "double",
        ["boolean"] = "bool",
        ["list"] = "string[]",
        ["array"] = "string[]",
    };

    /// <summary>The built-in type that a word names, here or in another language, with any <c>?</c> and <c>[]</c>.</summary>
    public static string? BuiltInFor(string word)
    {
        var name = word.TrimEnd('?', '[', ']').ToLowerInvariant();
        var suffixes = word[name.Length..];
        if (BuiltIn.ContainsKey(name))
        {
            return name + suffixes;
        }

        return OtherLanguages.TryGetValue(name, out var ours) ? ours + suffixes : null;
    }

    /// <summary>A built-in type or a dotted name, with any of <c>?</c> and <c>[]</c>. Nothing else can reach generated code.</summary>
    public static PromptType Parse(DataScalar scalar, DiagnosticBag diagnostics)
    {
        var text = scalar.Text.Trim();
        scalar.Span.Offer(WordKind.Value, BuiltIn.Keys);
        var name = text.TrimEnd('?', '[', ']');
        var suffixes = text[name.Length..];
        var bare = name.HasAt(0, "global::") ? name["global::".Length..] : name;
        var hasValidSuffixes = !suffixes.Contains("??") && suffixes.Replace("[]", "").Trim('?').Length == 0;
        if (text.Length > Limits.NameLength || !Names.IsDotted(bare) || !hasValidSuffixes)
        {
            diagnostics.Add(
                Rules.InvalidSetting,
                scalar.Span,
                $"{text.Quoted()} is not a type. "
                    + "Write a built-in type or the full name of your own, with '?' or '[]' if needed, as in \"Shop.Order[]\"."
            );
            return PromptType.Error;
        }

        // No C# type of the user's is all lower case, so such a name is a slip.
        if (!BuiltIn.TryGetValue(name, out var kind) && name.All(c => c is >= 'a' and <= 'z'))
        {
            var advice = OtherLanguages.TryGetValue(name, out var ours)
                ? $"Did you mean '{ours}'?"
                : Spelling.Suggest(name, BuiltIn.Keys, $"Use {BuiltIn.Keys.Listed("or")}, or the full name of your own type.");
            diagnostics.Add(Rules.InvalidSetting, scalar.Span, $"{name.Quoted()} is not a built-in type. {advice}");
            return PromptType.Error;
        }

        var type = BuiltIn.ContainsKey(name) ? new PromptType(kind) : new(TypeKind.User) { Name = name, Location = scalar.Span.Location };
        foreach (var suffix in suffixes.Replace("[]", "L"))
        {
            type = suffix == '?' ? type with { IsNullable = true } : PromptType.ListOf(type);
        }

        return type;
    }

    /// <summary>The type with a format on its innermost items, once that format is known not to throw.</summary>
    public static PromptType WithFormat(PromptType type, DataScalar format, DiagnosticBag diagnostics, bool isTrusted)
    {
        if (type.IsCollection)
        {
            return type with { Element = WithFormat(type.Element, format, diagnostics, isTrusted) };
        }

        // The user's type may have formats of its own, but as a number it would take one that asks for a billion digits.
        var isEndless = !isTrusted && format.Text.Length > 4 && char.IsLetter(format.Text[0]) && format.Text.Skip(1).All(char.IsDigit);
        if (type.Kind == TypeKind.Error || (type.Kind == TypeKind.User && !isEndless) || FormatStrings.IsValid(format.Text, type.Kind))
        {
            return type with { Format = format.Text };
        }

        var example = type.IsNumber ? "F2 or N0" : "yyyy-MM-dd";
        var message =
            !type.IsNumber && type.Kind is not (TypeKind.Date or TypeKind.DateTime or TypeKind.User)
                ? $"Only numbers and dates have a format, and this parameter is {type.Describe()}. Give it such a type, or remove 'format'."
                : $"{format.Text.Quoted()} is not a .NET format for {type.Describe()}. Use one such as {example}.";
        diagnostics.Add(Rules.InvalidSetting, format.Span, message);
        return type;
    }
}
