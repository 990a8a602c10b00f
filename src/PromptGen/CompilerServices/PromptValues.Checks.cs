using System.Runtime.CompilerServices;

namespace PromptGen.CompilerServices;

// One call checks several values, since each statement of a generated class costs the build time.
public static partial class PromptValues
{
    /// <summary>The exception for a required value that is null.</summary>
    public static Exception Missing(string prompt, string property) =>
        new InvalidOperationException($"The prompt '{prompt}' cannot be rendered, because {property} is null. Give it a value.");

    /// <summary>The exception for a number that was cast to an enum which has no such member.</summary>
    public static Exception NoMember(string prompt, string property, object value) =>
        new InvalidOperationException(
            $"The prompt '{prompt}' cannot be rendered, because {property} is {value}, which is no member of its enum. Give it one."
        );

    /// <summary>Throws if a required value is null. It may be of the user's type, and so a struct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Require<T>(T value, string prompt, string property)
    {
        if (!typeof(T).IsValueType && value is null)
        {
            throw Missing(prompt, property);
        }
    }

    /// <summary>Throws if a required value is null. <paramref name="properties"/> has their names, with spaces between.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Require(object? first, object? second, string prompt, string properties)
    {
        if (first is null || second is null)
        {
            throw FirstMissing(prompt, properties, first, second, null);
        }
    }

    /// <inheritdoc cref="Require(object, object, string, string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Require(object? first, object? second, object? third, string prompt, string properties)
    {
        if (first is null || second is null || third is null)
        {
            throw FirstMissing(prompt, properties, first, second, third);
        }
    }

    /// <inheritdoc cref="Require(object, object, string, string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Require(object? first, object? second, object? third, object? fourth, string prompt, string properties)
    {
        if (first is null || second is null || third is null || fourth is null)
        {
            throw FirstMissing(prompt, properties, first, second, third);
        }
    }

    // Where none of the three is null, the fourth is.
    private static Exception FirstMissing(string prompt, string properties, object? first, object? second, object? third)
    {
        var index = Array.IndexOf([first, second, third, null], null);
        return Missing(prompt, properties.Split(' ')[index]);
    }
}
