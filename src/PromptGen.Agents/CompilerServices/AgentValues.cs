using System.ComponentModel;
using System.Globalization;
using PromptGen.Agents;

namespace PromptGen.CompilerServices;

/// <summary>What a script does with JSON that has no type. The rules are Python's, and JSON's null is always C#'s.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class AgentValues
{
    /// <summary>The text that some statements write.</summary>
    public static string Text(Action<AgentWindow> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        var window = new Window();
        write(new(window));
        return window.Text;
    }

    /// <summary>The exception for a variable that a function needs, and that nothing has set.</summary>
    public static Exception Unset(string name) => new AgentFault($"'{name}' has no value here. Set it first, or test it with 'if'.");

    /// <summary>A literal.</summary>
    public static JsonElement? Parse(string json) => JsonData.Present(JsonElement.Parse(json));

    /// <summary>A member of an object, or the <c>count</c> or <c>length</c> of a list or a text. Anything else has none.</summary>
    public static JsonElement? Member(JsonElement? owner, string name)
    {
        if (owner is { ValueKind: JsonValueKind.Object } found)
        {
            return found.At(name) ?? found.At(Spellings.Find(name, JsonData.Entries(found).Keys) ?? name);
        }

        var isCount = name is "count" or "Count" or "length" or "Length";
        return owner switch
        {
            { ValueKind: JsonValueKind.Array } list when isCount => JsonData.From(list.GetArrayLength()),
            { ValueKind: JsonValueKind.String } text when isCount => JsonData.From(text.ToString().Length),
            _ => null,
        };
    }

    /// <summary>Nothing for null, and compact JSON for a list or an object.</summary>
    public static string Print(JsonElement? value) => value is { } present ? JsonData.Printed(present) : "";

    /// <summary>False for null, false, zero and what is empty.</summary>
    public static bool IsTrue(JsonElement? value) =>
        value switch
        {
            { ValueKind: JsonValueKind.True } => true,
            { ValueKind: JsonValueKind.String } text => !text.ValueEquals(""),
            { ValueKind: JsonValueKind.Number } number => number.GetDouble() != 0,
            { ValueKind: JsonValueKind.Array } list => list.GetArrayLength() > 0,
            { ValueKind: JsonValueKind.Object } members => members.EnumerateObject().Any(),
            _ => false,
        };

    /// <summary>The items of a list, or the keys of an object; none in null.</summary>
    public static IReadOnlyList<JsonElement?> Items(JsonElement? value) =>
        Compound(value) switch
        {
            { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray().Select(item => JsonData.Present(item))],
            var other => [.. Entries(other).Keys.Select(key => JsonData.From(key))],
        };

    /// <summary>The members of an object, or the items of a list under their numbers; none in null.</summary>
    public static IReadOnlyDictionary<string, JsonElement?> Entries(JsonElement? value) =>
        Compound(value) switch
        {
            null => [],
            { ValueKind: JsonValueKind.Object } members => JsonData
                .Entries(members)
                .ToDictionary(e => e.Key, e => JsonData.Present(e.Value)),
            var list => Items(list).Select((item, index) => (Key: AsPrinted(index), item)).ToDictionary(e => e.Key, e => e.item),
        };

    /// <summary>A bound of a range; zero for null.</summary>
    public static int Whole(JsonElement? value) =>
        int.TryParse(value is null ? "0" : Print(value), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new AgentFault($"A range counts in whole numbers, and is given {JsonData.Excerpt(value.GetValueOrDefault())}.");

    /// <summary>Less than zero, zero or more; null where the two differ and have no order. <c>"2"</c> is 2 beside a number.</summary>
    public static int? Order(object? left, object? right)
    {
        var first = JsonData.From(left);
        var second = JsonData.From(right);
        if (first.ValueKind == JsonValueKind.String && second.ValueKind == JsonValueKind.String)
        {
            return string.CompareOrdinal(first.GetString(), second.GetString());
        }

        return OrderOfScalars(first.ToString(), second.ToString()) ?? (JsonElement.DeepEquals(first, second) ? 0 : null);
    }

    /// <summary>Whether a text has a part, a list an item, or an object a key.</summary>
    public static bool Contains(object? collection, object? item)
    {
        var all = JsonData.From(collection);
        return all.ValueKind switch
        {
            JsonValueKind.String => item is not null
                && all.ToString().Contains(JsonData.Printed(JsonData.From(item)), StringComparison.Ordinal),
            JsonValueKind.Array or JsonValueKind.Object => Items(all).Any(other => Order(other, item) == 0),
            _ => false,
        };
    }

    /// <summary>A value from C# as a script prints it.</summary>
    internal static string AsPrinted(object? value) => Text(output => PromptValues.Print(ref output, value, titleCase: true));

    private static int? OrderOfScalars(string first, string second)
    {
        var invariant = CultureInfo.InvariantCulture;
        if (long.TryParse(first, invariant, out var firstWhole) && long.TryParse(second, invariant, out var secondWhole))
        {
            return firstWhole.CompareTo(secondWhole);
        }

        if (
            double.TryParse(first, NumberStyles.Float, invariant, out var one)
            && double.TryParse(second, NumberStyles.Float, invariant, out var other)
        )
        {
            return double.IsNaN(one) || double.IsNaN(other) ? null : one.CompareTo(other);
        }

        return bool.TryParse(first, out var truth) && bool.TryParse(second, out var same) && truth == same ? 0 : null;
    }

    private static JsonElement? Compound(JsonElement? value)
    {
        if (JsonData.Present(value) is not { } present)
        {
            return null;
        }

        var unwrapped = JsonData.Unwrapped(present);
        return unwrapped.ValueKind is JsonValueKind.Array or JsonValueKind.Object
            ? unwrapped
            : throw new AgentFault($"A loop needs a list or an object, and is given {JsonData.Excerpt(present)}.");
    }
}
