namespace PromptGen.Answers.Shapes;

/// <summary>Finds a thing by its name: as written, in any letter case, or in any naming style. One that two share finds none.</summary>
internal sealed class NameTable<T>
    where T : class
{
    private readonly Dictionary<string, T?> _exact = new(StringComparer.Ordinal);
    private readonly Dictionary<string, T?> _anyCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, T?> _anyStyle = new(StringComparer.Ordinal);

    public void Add(string name, T value)
    {
        Put(_exact, name, value);
        Put(_anyCase, name, value);
        AddAlias(name, value);
    }

    /// <summary>Adds a name that only a repair finds.</summary>
    public void AddAlias(string name, T value) => Put(_anyStyle, NameStyles.Fold(name), value);

    public T? Find(string name) => _exact.GetValueOrDefault(name) ?? _anyCase.GetValueOrDefault(name);

    public T? FindInAnyStyle(string name) => Find(name) ?? _anyStyle.GetValueOrDefault(NameStyles.Fold(name));

    /// <summary>Whether at least one thing has the name in some style.</summary>
    public bool Has(string name) => _anyCase.ContainsKey(name) || _anyStyle.ContainsKey(NameStyles.Fold(name));

    private static void Put(Dictionary<string, T?> names, string name, T value)
    {
        var isShared = names.TryGetValue(name, out var other) && !value.Equals(other);
        names[name] = isShared ? null : value;
    }
}
