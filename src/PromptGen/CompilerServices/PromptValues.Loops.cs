using System.ComponentModel;

namespace PromptGen.CompilerServices;

public static partial class PromptValues
{
    private const string NoList = "This is not a list, so it cannot be looped over. Loop over a member that is one.";

    /// <summary>How many items there are; none in null.</summary>
    public static int Count<T>(IEnumerable<T>? items) => items is IReadOnlyCollection<T> all ? all.Count : items?.Count() ?? 0;

    /// <summary>The items as a list. A sequence that is no collection is read by one pass only.</summary>
    public static IReadOnlyList<T> Items<TSink, T>(ref TSink output, IEnumerable<T>? items)
        where TSink : struct, IPromptSink =>
        items as IReadOnlyList<T> ?? (items is not null && output.MayConsume() ? items.ToArray() : Array.Empty<T>());

    /// <summary>Words the compile error for any other type, on the prompt's line.</summary>
    [Obsolete(NoList, error: true, DiagnosticId = "PG3004")]
    public static IReadOnlyList<object> Items<TSink>(ref TSink output, object? items)
        where TSink : struct, IPromptSink => throw new NotSupportedException(NoList);

    /// <summary>The items of a list, each with its index as the key.</summary>
    public static EntryCursor<int, T> Entries<TSink, T>(ref TSink output, IEnumerable<T>? items)
        where TSink : struct, IPromptSink => new(Items(ref output, items), static index => index);

    /// <summary>The entries of a dictionary; none in null.</summary>
    public static EntryCursor<TKey, TValue> Entries<TSink, TKey, TValue>(ref TSink output, IEnumerable<KeyValuePair<TKey, TValue>>? map)
        where TSink : struct, IPromptSink
        where TKey : notnull => map is Dictionary<TKey, TValue> dictionary ? new(dictionary) : new(Items(ref output, map));
}

/// <summary>Steps through a dictionary's entries, allocating nothing for a <see cref="Dictionary{TKey, TValue}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct EntryCursor<TKey, TValue>
    where TKey : notnull
{
    private readonly IReadOnlyList<KeyValuePair<TKey, TValue>>? _list;
    private readonly (IReadOnlyList<TValue> Items, Func<int, TKey> KeyOf)? _indexed;
    private Dictionary<TKey, TValue>.Enumerator _enumerator;
    private int _index = -1;

    internal EntryCursor(Dictionary<TKey, TValue> dictionary)
    {
        _enumerator = dictionary.GetEnumerator();
        Count = dictionary.Count;
    }

    internal EntryCursor(IReadOnlyList<KeyValuePair<TKey, TValue>> list)
    {
        _list = list;
        Count = list.Count;
    }

    internal EntryCursor(IReadOnlyList<TValue> items, Func<int, TKey> keyOf)
    {
        _indexed = (items, keyOf);
        Count = items.Count;
    }

    /// <summary>How many entries there are.</summary>
    public int Count { get; }

    /// <summary>The entry that <see cref="MoveNext"/> reached.</summary>
    public KeyValuePair<TKey, TValue> Current =>
        _indexed is var (items, keyOf) ? new(keyOf(_index), items[_index]) : _list?[_index] ?? _enumerator.Current;

    /// <summary>Goes to the next entry, if there is one.</summary>
    public bool MoveNext()
    {
        var count = _indexed?.Items.Count ?? _list?.Count;
        if (count is null)
        {
            return _enumerator.MoveNext();
        }

        _index++;
        return _index < count.Value;
    }
}
