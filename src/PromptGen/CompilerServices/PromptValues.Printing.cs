using System.Collections;
using System.Globalization;
using PromptGen.Shared;

namespace PromptGen.CompilerServices;

// Every overload takes the same options, since the generator cannot tell which one it calls.
public static partial class PromptValues
{
    /// <summary>Prints a value in the invariant culture, a date as ISO 8601, and null as nothing.</summary>
    /// <param name="output">Where to.</param>
    /// <param name="value">The value.</param>
    /// <param name="format">A .NET format string.</param>
    /// <param name="indent">Spaces to put after each line break in the value.</param>
    /// <param name="titleCase">Print <c>True</c> and <c>False</c>.</param>
    public static void Print<TSink>(ref TSink output, string? value, string? format = null, int indent = 0, bool titleCase = false)
        where TSink : struct, IPromptSink => Layout.WriteIndented(ref output, value, indent);

    /// <inheritdoc cref="Print{TSink}(ref TSink, string, string, int, bool)"/>
    public static void Print<TSink>(ref TSink output, bool? value, string? format = null, int indent = 0, bool titleCase = false)
        where TSink : struct, IPromptSink => output.Write(value is { } truth ? Printing.Boolean(truth, titleCase) : null);

    /// <inheritdoc cref="Print{TSink}(ref TSink, string, string, int, bool)"/>
    public static void Print<TSink, T>(ref TSink output, T value, string? format = null, int indent = 0, bool titleCase = false)
        where TSink : struct, IPromptSink
        where T : ISpanFormattable?
    {
        if (!typeof(T).IsValueType && value is null)
        {
            return;
        }

        format ??= Printing.DefaultFormatOf(typeof(T));
        Span<char> buffer = stackalloc char[64];

        // Null was ruled out above, in a form that does not box a struct before the JIT optimizes.
        var fits = typeof(T).IsEnum
            ? TryFormatEnum(value, buffer, out var length, format)
            : value!.TryFormat(buffer, out length, format, CultureInfo.InvariantCulture);
        Layout.WriteIndented(ref output, fits ? buffer[..length] : value!.ToString(format, CultureInfo.InvariantCulture), indent);
    }

    /// <inheritdoc cref="Print{TSink}(ref TSink, string, string, int, bool)"/>
    public static void Print<TSink, T>(ref TSink output, T? value, string? format = null, int indent = 0, bool titleCase = false)
        where TSink : struct, IPromptSink
        where T : struct, ISpanFormattable
    {
        if (value.HasValue)
        {
            Print(ref output, value.GetValueOrDefault(), format, indent, titleCase);
        }
    }

    /// <inheritdoc cref="Print{TSink}(ref TSink, string, string, int, bool)"/>
    public static void Print<TSink>(ref TSink output, object? value, string? format = null, int indent = 0, bool titleCase = false)
        where TSink : struct, IPromptSink => Layout.WriteIndented(ref output, Printing.Of(value, format, titleCase), indent);

    /// <summary>Makes printing a whole list of the user's a compile error, on the prompt's line.</summary>
    [Obsolete("A list cannot be printed whole. Loop over it and print each item.", error: true, DiagnosticId = "PG3004")]
    public static void Print<TSink>(ref TSink output, IEnumerable? value, string? format = null, int indent = 0, bool titleCase = false)
        where TSink : struct, IPromptSink => throw new NotSupportedException("A list cannot be printed whole.");

    // An enum inherits TryFormat from a class, so calling that would box it.
    private static bool TryFormatEnum<T>(T value, Span<char> buffer, out int length, string? format)
    {
        var handler = new MemoryExtensions.TryWriteInterpolatedStringHandler(0, 1, buffer, out _);
        handler.AppendFormatted(value, format);
        return buffer.TryWrite(ref handler, out length);
    }
}
