using System.Collections;

namespace PromptGen.Templates;

/// <summary>Reads the caller's lists, sequences and dictionaries. Each item that is read counts, so an endless sequence ends too.</summary>
internal static class Collections
{
    public static IReadOnlyList<object?> AsList(object collection, EditableNode[] nodes, Rendering rendering)
    {
        if (collection is IReadOnlyList<object?> list)
        {
            return list;
        }

        var items = Readers.NodeFor(collection, nodes)?.Enumerate?.Invoke(collection) ?? AsSequence(collection);
        var copy = new List<object?>();
        foreach (var item in items)
        {
            rendering.CountPass();
            copy.Add(item);
        }

        return copy;
    }

    /// <summary>Gives an item's key and value. The item of a list has no key of its own.</summary>
    public static Func<object?, KeyValuePair<object?, object?>> Splitter(EditableNode[] nodes)
    {
        EditableNode[] pairs = [.. nodes.Where(node => node.HasPairs).Select(node => node.Items).OfType<EditableNode>()];
        return item =>
        {
            if (item is KeyValuePair<string, object?> entry && (nodes.Length == 0 || pairs.Length > 0))
            {
                return new(entry.Key, entry.Value);
            }

            return item is not null && Readers.NodeFor(item, pairs) is { Members: var members }
                ? new(members["Key"].Read?.Invoke(item), members["Value"].Read?.Invoke(item))
                : new(null, item);
        };
    }

    public static int Count(object collection, Rendering rendering) =>
        collection switch
        {
            string text => text.Length,
            Fields fields => fields.Entries.Count,
            ICollection all => all.Count,
            IReadOnlyCollection<object?> all => all.Count,
            _ => AsList(collection, [], rendering).Count,
        };

    /// <summary>Whether it is a text or a collection with nothing in it.</summary>
    public static bool IsEmpty(object? value) =>
        value switch
        {
            string text => text.Length == 0,
            Fields fields => fields.Entries.Count == 0,
            ICollection all => all.Count == 0,
            IEnumerable items => !items.Cast<object?>().Any(),
            _ => false,
        };

    public static bool Contains(object? collection, object? item, EditableNode[] nodes, Rendering rendering)
    {
        switch (collection)
        {
            case null:
                return false;
            case string text:
                rendering.Spend(Allowance.CostOfSearch(text, item as string ?? ""));
                return PromptValues.Contains(text, item as string);
            case Fields fields:
                rendering.Spend((item as string)?.Length ?? 0);
                return item is string key && fields.Has(key);
        }

        // A set or a dictionary has a comparer of its own.
        var search = collection is IList ? null : Readers.NodeFor(collection, nodes)?.Search;
        if (search is not null)
        {
            var length = (item as string)?.Length ?? 0;
            rendering.Spend(Count(collection, rendering) + length);
            if (search(collection, item) is { } isFound)
            {
                return isFound;
            }
        }

        foreach (var other in AsList(collection, nodes, rendering))
        {
            rendering.Spend(1);
            if (Comparisons.Hold(Comparison.Equal, other, item, rendering))
            {
                return true;
            }
        }

        return false;
    }

    private static IEnumerable<object?> AsSequence(object collection) =>
        collection switch
        {
            Fields fields => fields.Entries.Select(entry => (object?)entry),
            IEnumerable items => items.Cast<object?>(),
            _ => throw new RenderException($"a value of the type {collection.GetType().Name} is used as a list"),
        };
}
