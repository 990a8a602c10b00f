using System.ComponentModel;

namespace PromptGen.CompilerServices;

/// <summary>Steps through the entries of a dictionary, or the items of a list with their indexes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct EntryCursor<TKey, TValue>
    where TKey : notnull
{
    private readonly bool _isDictionary;
    private readonly Func<int, TKey>? _keyOf;
    private Dictionary<TKey, TValue>.Enumerator _enumerator;
    private ItemList<KeyValuePair<TKey, TValue>> _entries;
    private ItemList<TValue> _items;
    private int _index = -1;

    internal EntryCursor(Dictionary<TKey, TValue> dictionary)
    {
        _isDictionary = true;
        _enumerator = dictionary.GetEnumerator();
        Count = dictionary.Count;
    }

    internal EntryCursor(ItemList<KeyValuePair<TKey, TValue>> entries)
    {
        _entries = entries;
        Count = entries.Count;
    }

    internal EntryCursor(ItemList<TValue> items, Func<int, TKey> keyOf)
    {
        _items = items;
        _keyOf = keyOf;
        Count = items.Count;
    }

    /// <summary>How many entries there are.</summary>
    public int Count { get; }

    /// <summary>The entry that <see cref="MoveNext"/> reached.</summary>
    public KeyValuePair<TKey, TValue> Current
    {
        get
        {
            if (_isDictionary)
            {
                return _enumerator.Current;
            }

            return _keyOf is null ? _entries[_index] : new(_keyOf(_index), _items[_index]);
        }
    }

    /// <summary>Goes to the next entry, if there is one.</summary>
    public bool MoveNext()
    {
        if (_isDictionary)
        {
            return _enumerator.MoveNext();
        }

        _index++;
        return _index < (_keyOf is null ? _entries.Count : _items.Count);
    }

    /// <inheritdoc cref="ItemList{T}.Release"/>
    public void Release()
    {
        _entries.Release();
        _items.Release();
    }
}
