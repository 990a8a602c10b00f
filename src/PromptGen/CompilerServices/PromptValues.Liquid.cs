namespace PromptGen.CompilerServices;

public static partial class PromptValues
{
    /// <summary>False only for false and null.</summary>
    public static bool Holds<T>(T value) => value is not (null or false);

    /// <summary>Whether it is there and has nothing in it. With <paramref name="orBlank"/>, null and white space count too.</summary>
    public static bool IsEmpty(string? text, bool orBlank) => orBlank ? string.IsNullOrWhiteSpace(text) : text is "";

    /// <inheritdoc cref="IsEmpty(string, bool)"/>
    public static bool IsEmpty<T>(IEnumerable<T>? items, bool orBlank) => items is null ? orBlank : !IsTrue(items);
}
