namespace PromptGen.Shared;

/// <summary>Texts compare by ordinal, whatever the culture.</summary>
internal static class TextRules
{
    /// <summary>Null where one of the two is, since null is neither less nor greater than anything.</summary>
    public static int? Order(string? left, string? right) => left is null || right is null ? null : string.CompareOrdinal(left, right);

    public static bool HasPart(string? text, string? part) =>
        text is not null && part is not null && text.AsSpan().IndexOf(part.AsSpan()) >= 0;
}
