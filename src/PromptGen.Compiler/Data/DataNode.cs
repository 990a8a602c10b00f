using System.Globalization;

namespace PromptGen.Compiler.Data;

/// <summary>A YAML or JSON value that knows where it was written.</summary>
internal abstract record DataNode(Span Span)
{
    public bool IsNull => this is DataScalar { Value: null };

    /// <summary>The value as a message shows it.</summary>
    public string Describe() =>
        this switch
        {
            DataScalar { Value: null } => "empty",
            DataScalar scalar => scalar.Text.Quoted(),
            DataList => "a list",
            _ => "a mapping",
        };

    /// <summary>A list's items; any other value counts as a list of one, and null as none.</summary>
    public IReadOnlyList<DataNode> AsItems() =>
        this switch
        {
            DataList list => list.Items,
            { IsNull: true } => [],
            _ => [this],
        };
}

/// <param name="Span">Where it stands, with its quotes or its block header.</param>
/// <param name="Text">The text as written, so that version <c>1.10</c> keeps its zero.</param>
/// <param name="Value">Null, or a string, bool, long or double.</param>
internal sealed record DataScalar(Span Span, string Text, object? Value) : DataNode(Span)
{
    /// <summary>Reads unquoted text as YAML 1.2 does.</summary>
    public static DataScalar Plain(Span span, string text) =>
        new(
            span,
            text,
            text switch
            {
                "" or "~" or "null" or "Null" or "NULL" => null,
                "true" or "True" or "TRUE" => true,
                "false" or "False" or "FALSE" => false,
                _ when !(text[0] is (>= '0' and <= '9') or '-' or '+' or '.') || HasLeadingZero(text) => text,
                _ when long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) => whole,
                _ when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real)
                        && !double.IsInfinity(real)
                        && !double.IsNaN(real) => real,
                _ => (object)text,
            }
        );

    /// <summary>It is typed with no quotes around it.</summary>
    public bool IsBare => Span.End - Span.Start == Text.Length && Span.File.Text.HasAt(Span.Start, Text);

    public static DataScalar String(Span span, string text) => new(span, text, text);

    // A postcode such as 01234 would lose its zero as a number.
    private static bool HasLeadingZero(string text) => text[0] == '0' && char.IsDigit(text.At(1));
}

internal sealed record DataList(Span Span, IReadOnlyList<DataNode> Items) : DataNode(Span);

internal sealed record DataEntry(DataScalar Key, DataNode Value)
{
    /// <summary>It repeats another entry under the usual spelling of that one's key.</summary>
    public bool IsRespelling { get; init; }

    /// <summary>Its syntax has read the key, or has warned of it, so that no later stage need.</summary>
    public bool IsRead { get; init; }
}

/// <summary>Entries in file order, with distinct keys.</summary>
internal sealed record DataMap(Span Span, IReadOnlyList<DataEntry> Entries) : DataNode(Span)
{
    public static DataMap Empty(Span span) => new(span, []);

    /// <summary>The value of a key, unless it is absent or null.</summary>
    public DataNode? this[string key] => Entry(key)?.Value is { IsNull: false } value ? value : null;

    public DataEntry? Entry(string key) => Entries.FirstOrDefault(e => e.Key.Text == key);

    /// <summary>These entries and the given ones, of which the last for a key wins.</summary>
    public DataMap With(IEnumerable<DataEntry> entries) =>
        this with
        {
            Entries = [.. Entries.Concat(entries).GroupBy(e => e.Key.Text).Select(g => g.Last())],
        };
}
