using System.Globalization;

namespace PromptGen.Compiler.Model;

/// <summary>Reads and prints an object or a list that a prompt writes out. It is held as <see cref="Fields"/> holds a value.</summary>
internal static class ConstantData
{
    public static bool IsCompound(object? value) => value is Fields or IReadOnlyList<object?>;

    /// <summary>The members of an object under their names, or the items of a list under their numbers.</summary>
    public static IEnumerable<(object Key, object? Value)> PartsOf(object? value) =>
        value switch
        {
            Fields fields => fields.Entries.Select(entry => ((object)entry.Key, entry.Value)),
            IReadOnlyList<object?> items => items.Select((item, index) => ((object)(long)index, item)),
            _ => [],
        };

    /// <summary>Finds a member by its name, or an item by its number.</summary>
    public static bool TryGetPart(object? owner, string name, out object? part)
    {
        part = null;
        if (owner is Fields fields)
        {
            part = fields[name];
            return fields.Has(name);
        }

        var isNumber = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var index);
        if (owner is not IReadOnlyList<object?> items || !isNumber || index >= items.Count)
        {
            return false;
        }

        part = items[index];
        return true;
    }

    /// <summary>The message for a part that is not there. <paramref name="path"/> is how the prompt names its owner.</summary>
    public static string DescribeMissing(string path, object? owner, string name)
    {
        var cure = owner switch
        {
            Fields { Entries.Count: > 0 } fields => Suggest(name, [.. fields.Entries.Select(entry => entry.Key)]),
            IReadOnlyList<object?> { Count: > 0 } items => $"Name an item by its number, from 0 to {items.Count - 1}.",
            _ when IsCompound(owner) => "It is empty, so add that to it.",
            _ => "It is no object or list, so use it whole.",
        };
        return $"{path.Quoted()} has no {name.Quoted()}. {cure}";
    }

    /// <summary>A list of plain values is printed with commas, and any other list or object as compact JSON.</summary>
    public static string Print(object? value)
    {
        if (IsPlainList(value))
        {
            return string.Join(", ", PartsOf(value).Select(part => Semantics.Print(part.Value)));
        }

        return IsCompound(value) ? JsonText.Of(value) : Semantics.Print(value);
    }

    public static bool IsPlainList(object? value) => value is IReadOnlyList<object?> items && !items.Any(IsCompound);

    private static string Suggest(string name, List<string> names) => Spelling.Suggest(name, names, $"Use {names.Listed("or")}.");
}
