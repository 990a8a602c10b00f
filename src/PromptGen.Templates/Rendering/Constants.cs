namespace PromptGen.Templates;

/// <summary>Turns the compiler's constants into the values that a rendering holds.</summary>
internal static class Constants
{
    public static object? Of(object? content) =>
        content switch
        {
            EnumOption option => option.Text,
            DateTime day => DateOnly.FromDateTime(day),
            Fields fields => new Fields(fields.Entries.Select(entry => KeyValuePair.Create(entry.Key, Of(entry.Value)))),
            IReadOnlyList<object?> items => items.Select(Of).ToArray(),
            _ => content,
        };

    /// <summary>A constant list as the array that generated code would give the user's function. Any other value stays.</summary>
    public static object? AsTyped(object? list, PromptType element)
    {
        if (list?.GetType() != typeof(object[]))
        {
            return list;
        }

        var items = (object?[])list;
        return element.Kind switch
        {
            TypeKind.String => items.Cast<string>().ToArray(),
            TypeKind.Int => items.Cast<int>().ToArray(),
            TypeKind.Long => items.Cast<long>().ToArray(),
            TypeKind.Double => items.Cast<double>().ToArray(),
            TypeKind.Decimal => items.Cast<decimal>().ToArray(),
            TypeKind.Bool => items.Cast<bool>().ToArray(),
            _ => list,
        };
    }
}
