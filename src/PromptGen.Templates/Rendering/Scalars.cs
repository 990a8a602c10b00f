extern alias runtime;

using System.Collections;
using Printing = runtime::PromptGen.Shared.Printing;

namespace PromptGen.Templates;

/// <summary>What generated code leaves to overload resolution, for a value in a box.</summary>
internal static class Scalars
{
    private static readonly object True = true;
    private static readonly object False = false;

    public static object Box(bool truth) => truth ? True : False;

    public static string? Print(object? value, string? format = null, bool titleCase = false) =>
        value switch
        {
            string text => text,
            Fields or object?[] => throw new RenderException("a list or an object is printed whole"),
            _ => Printing.Of(value, format, titleCase),
        };

    /// <summary>Prints as the class does, which has a say in how an object of the user's prints.</summary>
    public static Func<object?, string?> Printer(EditableNode[] nodes, string? format, bool titleCase)
    {
        if (Array.TrueForAll(nodes, node => Sorts.Of(node) != Sort.Other))
        {
            return value => Print(value, format, titleCase);
        }

        return value =>
        {
            var print = value is null or IFormattable ? null : Readers.NodeFor(value, nodes)?.Print;
            return Print(value is not null && print is not null ? print(value) : value, format, titleCase);
        };
    }

    public static bool IsTrue(object? value) =>
        value switch
        {
            null => false,
            bool truth => truth,
            string text => text.Length > 0,
            Fields or IEnumerable => !Collections.IsEmpty(value),
            _ => !Numbers.IsZero(value),
        };

    /// <summary>A date as the function <c>date</c> takes it.</summary>
    public static object? AsMoment(object? value) =>
        value switch
        {
            DateOnly day => day.ToDateTime(TimeOnly.MinValue),
            DateTime { Kind: DateTimeKind.Local } local => new DateTimeOffset(local),
            _ => value,
        };
}
