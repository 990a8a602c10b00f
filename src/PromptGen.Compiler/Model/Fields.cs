namespace PromptGen.Compiler.Model;

/// <summary>
/// Named values in order: a prompt's arguments, an object or a map. A value is null, a string, int, long, double, decimal,
/// bool, <see cref="DateTime"/> (for a date), <see cref="DateTimeOffset"/>, <see cref="EnumOption"/>, list of values or further fields.
/// A scalar for a part of the user's type stays a <see cref="Data.DataScalar"/>, since only its use shows how to read it.
/// </summary>
internal sealed class Fields(IEnumerable<KeyValuePair<string, object?>> entries)
{
    public IReadOnlyList<KeyValuePair<string, object?>> Entries { get; } = [.. entries];

    private Dictionary<string, object?> ByName => field ??= Entries.ToDictionary(entry => entry.Key, entry => entry.Value);

    public object? this[string name] => ByName.TryGetValue(name, out var value) ? value : null;

    public bool Has(string name) => ByName.ContainsKey(name);

    /// <summary>A value as dictionaries and lists, at any depth.</summary>
    /// <param name="value">The value.</param>
    /// <param name="convert">Gives what stands for each part. It sees a collection before that is taken apart.</param>
    public static object? ToCollections(object? value, Func<object?, object?> convert) =>
        convert(value) switch
        {
            Fields fields => fields.Entries.ToDictionary(entry => entry.Key, entry => ToCollections(entry.Value, convert)),
            IReadOnlyList<object?> items => items.Select(item => ToCollections(item, convert)).ToList(),
            var other => other,
        };
}
