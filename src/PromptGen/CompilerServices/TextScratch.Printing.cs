using System.Collections;
using System.Runtime.CompilerServices;

namespace PromptGen.CompilerServices;

// As with PromptValues.Print, overload resolution picks what suits a part of the user's type.
public sealed partial class TextScratch
{
    private const string NoList = "This is not a list, so it cannot be joined. Join a member that is one.";

    /// <summary>Adds a number or a date as it prints.</summary>
    public void Append<T>(T value, string? format)
        where T : ISpanFormattable?
    {
        var output = new Sink(this);
        PromptValues.Print(ref output, value, format);
    }

    /// <summary>The text that a value prints as; absent for null.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "It is one of a set of overloads.")]
    public ComputedText Of(string? value, string? format) => value;

    /// <inheritdoc cref="Of(string, string)"/>
    public ComputedText Of(bool? value, string? format) =>
        Of(value is { } truth ? Shared.Printing.Boolean(truth, titleCase: false) : null, format);

    /// <inheritdoc cref="Of(string, string)"/>
    public ComputedText Of<T>(T value, string? format)
        where T : ISpanFormattable?
    {
        Append(value, format);
        return typeof(T).IsValueType || value is not null ? Finish() : default;
    }

    /// <inheritdoc cref="Of(string, string)"/>
    public ComputedText Of<T>(T? value, string? format)
        where T : struct, ISpanFormattable => value.HasValue ? Of(value.GetValueOrDefault(), format) : default;

    /// <inheritdoc cref="Of(string, string)"/>
    public ComputedText Of(object? value, string? format) => Of(Shared.Printing.Of(value, format, titleCase: false), format);

    /// <summary>Makes taking a whole list of the user's for text a compile error, on the prompt's line.</summary>
    [Obsolete("A list is no text. Join its items, or loop over it.", error: true, DiagnosticId = "PG3004")]
    public ComputedText Of(IEnumerable? value, string? format) => throw new NotSupportedException("A list is no text.");

    /// <summary>The printed items, with the separator between them; absent for null.</summary>
    public ComputedText Join<T>(IEnumerable<T>? items, ComputedText separator, string? format)
        where T : ISpanFormattable? => JoinEach(items, separator, format, static (scratch, item, spelled) => scratch.Append(item, spelled));

    /// <inheritdoc cref="Join{T}(IEnumerable{T}, ComputedText, string)"/>
    public ComputedText Join(IEnumerable<string?>? items, ComputedText separator, string? format)
    {
        // A list of strings is the usual case, and is spared JoinEach's delegate and its look-ups of T.
        if (items is not IReadOnlyList<string?> list)
        {
            return Join<string?>(items, separator, format, unused: false);
        }

        var count = list.Count;
        for (var i = 0; i < count; i++)
        {
            if (i > 0)
            {
                Append(separator.Span);
            }

            Append(list[i]);
        }

        return Finish();
    }

    /// <inheritdoc cref="Join{T}(IEnumerable{T}, ComputedText, string)"/>
    public ComputedText Join<T>(IEnumerable<T?>? items, ComputedText separator, string? format)
        where T : struct, ISpanFormattable => JoinEach(items, separator, format, static (scratch, item, spelled) =>
        {
            var output = new Sink(scratch);
            PromptValues.Print(ref output, item, spelled);
        });

    /// <inheritdoc cref="Join{T}(IEnumerable{T}, ComputedText, string)"/>
    /// <param name="items">The items.</param>
    /// <param name="separator">What stands between two.</param>
    /// <param name="format">A .NET format string.</param>
    /// <param name="unused">Tells this overload from the one for numbers and dates, since constraints do not.</param>
    public ComputedText Join<T>(IEnumerable<T>? items, ComputedText separator, string? format, bool unused = false) =>
        JoinEach(items, separator, format, static (scratch, item, spelled) => scratch.Append(TextOf(item, spelled)));

    /// <summary>Words the compile error for a string, which C# would take for a list of characters.</summary>
    [Obsolete(NoList, error: true, DiagnosticId = "PG3004")]
    public ComputedText Join(string? items, ComputedText separator, string? format) => throw new NotSupportedException(NoList);

    /// <summary>Words the compile error for any other type.</summary>
    [Obsolete(NoList, error: true, DiagnosticId = "PG3004")]
    public ComputedText Join(object? items, ComputedText separator, string? format) => throw new NotSupportedException(NoList);

    // Booleans are read in place, since a box for each would be an allocation.
    private static string? TextOf<T>(T item, string? format)
    {
        if (typeof(T) == typeof(bool))
        {
            return Shared.Printing.Boolean(Unsafe.As<T, bool>(ref item), titleCase: false);
        }

        if (typeof(T) == typeof(bool?))
        {
            return Unsafe.As<T, bool?>(ref item) is { } truth ? Shared.Printing.Boolean(truth, titleCase: false) : null;
        }

        return Shared.Printing.Of(item, format, titleCase: false);
    }

    private ComputedText JoinEach<T>(IEnumerable<T>? items, ComputedText separator, string? format, Action<TextScratch, T, string?> append)
    {
        if (items is null)
        {
            return default;
        }

        var output = new Sink(this);
        var list = PromptValues.Each(ref output, items, witness: null);
        for (var i = 0; i < list.Count; i++)
        {
            Append(i > 0 ? separator.Span : default);
            append(this, list[i], format);
        }

        list.Release();
        return Finish();
    }
}
