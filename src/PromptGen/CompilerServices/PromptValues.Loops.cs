using System.ComponentModel;

namespace PromptGen.CompilerServices;

public static partial class PromptValues
{
    /// <summary>How many items there are; none in null.</summary>
    public static int Count<T>(IEnumerable<T>? items) => items is IReadOnlyCollection<T> all ? all.Count : items?.Count() ?? 0;

    /// <summary>The items as a list. A sequence that is no collection is read by one pass only.</summary>
    public static IReadOnlyList<T> Items<TSink, T>(ref TSink output, IEnumerable<T>? items)
        where TSink : struct, IPromptSink =>
        items as IReadOnlyList<T> ?? (items is not null && output.MayConsume() ? items.ToArray() : Array.Empty<T>());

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
    private Dictionary<TKey, TValue>.Enumerator _enumerator;
    private int _index = -1;

    internal EntryCursor(Dictionary<TKey, TValue> dictionary) => (_enumerator, Count) = (dictionary.GetEnumerator(), dictionary.Count);

    internal EntryCursor(IReadOnlyList<KeyValuePair<TKey, TValue>> list) => (_list, Count) = (list, list.Count);

    /// <summary>How many entries there are.</summary>
    public int Count { get; }

    /// <summary>The entry that <see cref="MoveNext"/> reached.</summary>
    public KeyValuePair<TKey, TValue> Current => _list is null ? _enumerator.Current : _list[_index];

    /// <summary>Goes to the next entry, if there is one.</summary>
    public bool MoveNext() => _list is null ? _enumerator.MoveNext() : ++_index < _list.Count;
}
