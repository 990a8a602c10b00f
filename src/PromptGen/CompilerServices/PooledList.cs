using System.Buffers;
using System.Runtime.CompilerServices;

namespace PromptGen.CompilerServices;

/// <summary>A growing list in rented arrays.</summary>
/// <param name="first">An array of the owner's, to fill before any is rented.</param>
internal struct PooledList<T>(T[]? first)
{
    private readonly T[]? _first = first;
    private T[]? _items = first;
    private int _count;

    public readonly ReadOnlySpan<T> Items => _items.AsSpan(0, _count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(scoped ReadOnlySpan<T> items)
    {
        var room = _items.AsSpan(_count);
        if ((uint)items.Length <= (uint)room.Length)
        {
            _count += items.Length;
            items.CopyTo(room);
        }
        else
        {
            AddToLarger(items);
        }
    }

    /// <summary>Adds room for items that the caller then fills in.</summary>
    public ArraySegment<T> Extend(int length)
    {
        var count = checked(_count + length);
        if (_items is null || count > _items.Length)
        {
            var larger = ArrayPool<T>.Shared.Rent(Math.Max(count, (int)Math.Clamp(2L * count, 16, Array.MaxLength)));
            Items.CopyTo(larger);
            Release();
            _items = larger;
        }

        _count = count;
        return new(_items, count - length, length);
    }

    public void Clear() => _count = 0;

    public void Release()
    {
        if (_items is not null && _items != _first)
        {
            ArrayPool<T>.Shared.Return(_items, RuntimeHelpers.IsReferenceOrContainsReferences<T>());
        }

        this = new(_first);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddToLarger(scoped ReadOnlySpan<T> items) => items.CopyTo(Extend(items.Length));
}
