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

    /// <summary>Whether <see cref="Copy"/> leaves the items to be read again.</summary>
    internal static bool IsCollection(IEnumerable<T> items) => items is ICollection<T> or Queue<T> or Stack<T>;

    // A collection copies itself, since an enumerator that is reached through an interface is an allocation.
    internal static ItemList<T> Copy(IEnumerable<T> items)
    {
        var copy = default(PooledList<T>);
        switch (items)
        {
            case ICollection<T> collection:
                collection.CopyTo(Reserve(ref copy, collection.Count), 0);
                break;
            case Queue<T> queue:
                queue.CopyTo(Reserve(ref copy, queue.Count), 0);
                break;
            case Stack<T> stack:
                stack.CopyTo(Reserve(ref copy, stack.Count), 0);
                break;
            default:
                AddEach(ref copy, items);
                break;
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

    private static T[] Reserve(ref PooledList<T> empty, int count) => empty.Extend(count).Array ?? [];

    private static void AddEach(ref PooledList<T> copy, IEnumerable<T> items)
    {
        foreach (var item in items)
        {
            copy.Add([item]);
        }
    }
}
