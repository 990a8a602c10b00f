using System.Collections.Immutable;
using System.Globalization;
using System.Numerics;
using PromptGen.Shared;

namespace PromptGen.CompilerServices;

public static partial class PromptValues
{
    /// <summary>False for false, zero, null, an empty string and an empty list.</summary>
    public static bool IsTrue(bool? value) => value == true;

    /// <inheritdoc cref="IsTrue(bool?)"/>
    public static bool IsTrue(string? value) => !string.IsNullOrEmpty(value);

    /// <inheritdoc cref="IsTrue(bool?)"/>
    public static bool IsTrue<T>(T value)
        where T : struct, INumberBase<T> => !T.IsZero(value);

    /// <inheritdoc cref="IsTrue(bool?)"/>
    public static bool IsTrue<T>(T? value)
        where T : struct, INumberBase<T> => value.HasValue && !T.IsZero(value.GetValueOrDefault());

    /// <inheritdoc cref="IsTrue(bool?)"/>
    public static bool IsTrue<T>(IEnumerable<T>? value) => value is IReadOnlyCollection<T> all ? all.Count > 0 : value?.Any() == true;

    /// <inheritdoc cref="IsTrue(bool?)"/>
    public static bool IsTrue<T>(ImmutableArray<T> value) => Count(value) > 0;

    /// <inheritdoc cref="IsTrue(bool?)"/>
    public static bool IsTrue<T>(ImmutableArray<T>? value) => Count(value) > 0;

    /// <inheritdoc cref="IsTrue(bool?)"/>
    public static bool IsTrue(object? value) => Truth.Of(value);

    /// <summary>Whether the value is not null, whatever its type.</summary>
    public static bool IsSet<T>(T value) => value is not null;

    /// <summary>Whether two texts are equal.</summary>
    public static bool Same(string? value, string? text) => value == text;

    /// <summary>Whether a text names this member of the user's enum, as <c>in-transit</c> names <c>InTransit</c>.</summary>
    public static bool Same<T>(T value, string? text)
        where T : struct, Enum => EnumNames.IsSpelledBy(Enum.GetName(value), text);

    /// <inheritdoc cref="Same{T}(T, string)"/>
    public static bool Same<T>(T? value, string? text)
        where T : struct, Enum => value is { } member ? Same(member, text) : text is null;

    /// <summary>Words the compile error for any other type, on the prompt's line.</summary>
    [Obsolete(
        "Only a string or an enum can be compared with text. Compare this with a value of its own type.",
        error: true,
        DiagnosticId = "PG3004"
    )]
    public static bool Same(object? value, string? text) =>
        throw new NotSupportedException("Only a string or an enum can be compared with text.");

    /// <summary>The number, for a comparison with a <see cref="double"/>.</summary>
    public static T AsPrinted<T>(T number) => number;

    /// <summary>The number that a <see cref="float"/> prints as. A cast would make <c>0.1f</c> greater than <c>0.1</c>.</summary>
    public static double AsPrinted(float number)
    {
        Span<char> digits = stackalloc char[32];
        number.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
        return double.Parse(digits[..length], CultureInfo.InvariantCulture);
    }

    /// <inheritdoc cref="AsPrinted(float)"/>
    public static double? AsPrinted(float? number) => number is { } given ? AsPrinted(given) : null;

    /// <summary>The ordinal order of two texts, or null where one is null.</summary>
    public static int? Order(string? left, string? right) => TextRules.Order(left, right);

    /// <summary>Whether a text has a part, a list an item, or a dictionary a key.</summary>
    public static bool Contains(string? text, string? part) => TextRules.HasPart(text, part);

    /// <inheritdoc cref="Contains(string, string)"/>
    public static bool Contains<T>(IEnumerable<T>? items, T? item)
    {
        if (items is not IReadOnlyList<T> list)
        {
            return items?.Contains(item) == true;
        }

        for (var i = 0; i < list.Count; i++)
        {
            if (EqualityComparer<T>.Default.Equals(list[i], item))
            {
                return true;
            }
        }

        return false;
    }

    /// <inheritdoc cref="Contains(string, string)"/>
    public static bool Contains<T>(IEnumerable<T>? items, T? item)
        where T : struct => item.HasValue && Contains<T>(items, item.GetValueOrDefault());

    /// <inheritdoc cref="Contains(string, string)"/>
    public static bool Contains<TValue>(IEnumerable<KeyValuePair<string, TValue>>? map, string? key) =>
        key is not null
        && map switch
        {
            null => false,
            IReadOnlyDictionary<string, TValue> dictionary => dictionary.ContainsKey(key),
            _ => map.Select(entry => entry.Key).Contains(key),
        };
}
