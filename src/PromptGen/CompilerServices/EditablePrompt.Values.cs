using System.Globalization;

namespace PromptGen.CompilerServices;

// A witness is a default value, which is passed only so that the C# compiler infers its type.
public sealed partial class EditablePrompt
{
    /// <summary>The value where it is not null.</summary>
    public static EditableValue<T> Present<T>(EditableValue<T> value) => value;

    /// <inheritdoc cref="Present{T}(EditableValue{T})"/>
    public static EditableValue<T> Present<T>(EditableValue<T?> value)
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(value);
        return new(value.Node);
    }

    /// <summary>The witness of an expression, which is never run.</summary>
    public static T? Like<T>(Func<T> expression) => default;

    /// <summary>What is printed for a value. As in the class's own text, a conversion to a string wins.</summary>
    public static object? Printed(string? value) => value;

    /// <inheritdoc cref="Printed(string)"/>
    public static object? Printed(object? value) => value;

    /// <summary>An argument for the user's function, as the type of the witness.</summary>
    public static T? Argument<T>(object? value, T? witness) =>
        value switch
        {
            T exact => exact,
            null when default(T) is null => default,
            null => throw new InvalidOperationException("A function is given null where it takes a value."),
            _ => (T)Convert.ChangeType(value, Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T), CultureInfo.InvariantCulture),
        };
}
