using System.ComponentModel;

namespace PromptGen.CompilerServices;

/// <summary>The items of one loop: a list as it is, or those of any other sequence in a rented array.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct ItemList<T>
{
    private readonly IReadOnlyList<T>? _list;
    private PooledList<T> _copy;

    internal ItemList(IReadOnlyList<T> list) => _list = list;

    private ItemList(PooledList<T> copy) => _copy = copy;

    /// <summary>How many there are.</summary>
    public readonly int Count => _list?.Count ?? _copy.Items.Length;

    /// <summary>One of them.</summary>
    public readonly T this[int index] => _list is null ? _copy.Items[index] : _list[index];

    /// <summary>Gives the array back. A loop that throws leaves it to the garbage collector.</summary>
    public void Release() => _copy.Release();

    /// <summary>Whether it can copy itself, which leaves the items to be read again.</summary>
    internal static bool IsCollection(IEnumerable<T> items) =>
        items is ICollection<T> || items.GetType() == typeof(Queue<T>) || items.GetType() == typeof(Stack<T>);

    internal static ItemList<T> CopyCollection(IEnumerable<T> items)
    {
        var copy = default(PooledList<T>);
        if (TryCopyWhole(ref copy, items))
        {
            return new(copy);
        }

        copy.Release();
        return CopyEach(items);
    }

    internal static ItemList<T> CopyEach(IEnumerable<T> items)
    {
        var copy = default(PooledList<T>);
        foreach (var item in items)
        {
            copy.Add([item]);
        }

        return new(copy);
    }

    internal static ItemList<T> CopyStruct<TList>(TList list)
        where TList : struct, IReadOnlyList<T>
    {
        var copy = default(PooledList<T>);
        var count = list.Count;
        var items = Reserve(ref copy, count);
        for (var i = 0; i < count; i++)
        {
            items[i] = list[i];
        }

        return new(copy);
    }

    // A collection copies itself, since an enumerator that is reached through an interface is an allocation.
    private static bool TryCopyWhole(ref PooledList<T> copy, IEnumerable<T> items)
    {
        switch (items)
        {
            case Queue<T> queue:
                queue.CopyTo(Reserve(ref copy, queue.Count), 0);
                return true;
            case Stack<T> stack:
                stack.CopyTo(Reserve(ref copy, stack.Count), 0);
                return true;
            default:
                return items is ICollection<T> collection && TryCopyCollection(ref copy, collection);
        }
    }

    // Another thread may change a concurrent one meanwhile, which only its enumerator allows for.
    private static bool TryCopyCollection(ref PooledList<T> copy, ICollection<T> collection)
    {
        var count = collection.Count;
        var array = Reserve(ref copy, count);
        Array.Clear(array, 0, count);
        try
        {
            collection.CopyTo(array, 0);
        }
        catch (Exception e) when (e is ArgumentException or IndexOutOfRangeException)
        {
            return false;
        }

        return collection.Count == count;
    }

    private static T[] Reserve(ref PooledList<T> empty, int count) => empty.Extend(count).Array ?? [];
}
