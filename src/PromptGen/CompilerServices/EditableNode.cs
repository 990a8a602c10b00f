namespace PromptGen.CompilerServices;

/// <summary>An <see cref="EditableValue{T}"/> without its type argument. It has just the parts that the compiled prompt reads.</summary>
internal sealed class EditableNode(Type? type)
{
    /// <summary>Its type with no <c>?</c>, or null where no C# compiler has seen it.</summary>
    public Type? Type { get; } = type is null ? null : Nullable.GetUnderlyingType(type) ?? type;

    /// <summary>Gives a member from its owner, or a function's result from an array of arguments.</summary>
    public Func<object, object?>? Read { get; init; }

    /// <summary>By their names in C#.</summary>
    public Dictionary<string, EditableNode> Members { get; } = [];

    public EditableNode? Items { get; set; }

    /// <summary>Its items are the pairs of a dictionary.</summary>
    public bool HasPairs { get; set; }

    public Func<object, IEnumerable<object?>>? Enumerate { get; set; }

    /// <summary>Whether it has an item or a key, by its own comparer; null where that is not of its type.</summary>
    public Func<object, object?, bool?>? Search { get; set; }

    /// <summary>Set where the prompt prints it whole.</summary>
    public Func<object, object?>? Print { get; set; }

    /// <summary>Of a function, if it can be given other whole numbers than the compiled prompt's constants.</summary>
    public EditableVariation? Variation { get; set; }
}

/// <summary>Calls a function with any whole numbers in a range.</summary>
internal sealed record EditableVariation(Func<object, object?> Read, int Least, int Most);
