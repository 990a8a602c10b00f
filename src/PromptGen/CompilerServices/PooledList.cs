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

    public void Add(scoped ReadOnlySpan<T> items)
    {
        var count = checked(_count + items.Length);
        if (_items is null || count > _items.Length)
        {
            var larger = ArrayPool<T>.Shared.Rent(Math.Max(count, (int)Math.Clamp(2L * count, 16, Array.MaxLength)));
            Items.CopyTo(larger);
            Release();
            _items = larger;
        }

        items.CopyTo(_items.AsSpan(count - items.Length));
        _count = count;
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
}
