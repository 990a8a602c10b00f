namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>The values that some keywords must have for a file to be included.</summary>
internal sealed class Selection
{
    private readonly Dictionary<string, string> _values;

    private Selection(Dictionary<string, string> values) => _values = values;

    public static Selection None { get; } = new([]);

    public bool IsEmpty => _values.Count == 0;

    public string? this[string name] => _values.TryGetValue(name, out var value) ? value : null;

    public bool Allows(string name, string value) => (this[name] ?? value) == value;

    public bool Allows(Selection other) => other._values.All(pair => Allows(pair.Key, pair.Value));

    public Selection With(string name, string value) => new(new(_values) { [name] = value });

    public Selection With(Selection other) => other._values.Aggregate(this, (all, pair) => all.With(pair.Key, pair.Value));
}
