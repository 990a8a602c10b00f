using System.Numerics;
using PromptGen.Shared;

namespace PromptGen.CompilerServices;

// What the other parts do for a string, for the result of a function.
public static partial class PromptValues
{
    private const string NoNumber = "This is not a number, so it cannot be calculated with. To join texts, put them side by side.";

    /// <summary>Prints the text, with spaces after each of its line breaks.</summary>
    public static void PrintText<TSink>(ref TSink output, ComputedText text, int indent)
        where TSink : struct, IPromptSink => Layout.WriteIndented(ref output, text.Span, indent);

    /// <inheritdoc cref="Same(string, string)"/>
    public static bool SameText(ComputedText value, ComputedText text) => value.IsSet == text.IsSet && value.Span.SequenceEqual(text.Span);

    /// <inheritdoc cref="Same{T}(T, string)"/>
    public static bool SameText<T>(T value, ComputedText text)
        where T : struct, Enum => EnumNames.IsSpelledBy(Enum.GetName(value), text.Span);

    /// <inheritdoc cref="Same{T}(T, string)"/>
    public static bool SameText<T>(T? value, ComputedText text)
        where T : struct, Enum => value is { } member ? SameText(member, text) : !text.IsSet;

    /// <inheritdoc cref="Order(string, string)"/>
    public static int? OrderText(ComputedText left, ComputedText right) =>
        left.IsSet && right.IsSet ? left.Span.SequenceCompareTo(right.Span) : null;

    /// <inheritdoc cref="Contains(string, string)"/>
    public static bool ContainsText(ComputedText text, ComputedText part) => text.IsSet && part.IsSet && text.Span.IndexOf(part.Span) >= 0;

    /// <inheritdoc cref="Contains(string, string)"/>
    public static bool ContainsText(string? text, ComputedText part) => ContainsText((ComputedText)text, part);

    /// <inheritdoc cref="Contains(string, string)"/>
    public static bool ContainsText(IEnumerable<string?>? items, ComputedText item)
    {
        var list = items as IReadOnlyList<string?> ?? items?.ToArray() ?? [];
        for (var i = 0; i < list.Count; i++)
        {
            if (SameText(list[i], item))
            {
                return true;
            }
        }

        return false;
    }

    /// <inheritdoc cref="Contains(string, string)"/>
    public static bool ContainsText<TValue>(IEnumerable<KeyValuePair<string, TValue>>? map, ComputedText key) =>
        Contains(map, key.ToString());

    /// <summary>A part of the user's type, once the C# compiler has found it to be a number.</summary>
    public static T Number<T>(T value)
        where T : INumberBase<T> => value;

    /// <inheritdoc cref="Number{T}(T)"/>
    public static T? Number<T>(T? value)
        where T : struct, INumberBase<T> => value;

    /// <summary>Words the compile error for any other type, on the prompt's line.</summary>
    [Obsolete(NoNumber, error: true, DiagnosticId = "PG3004")]
    public static int Number(object? value) => throw new NotSupportedException(NoNumber);
}
