using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace PromptGen.CompilerServices;

public static partial class PromptValues
{
    private const string NoList = "This is not a list, so it cannot be looped over. Loop over a member that is one.";

    /// <summary>How many items there are; none in null.</summary>
    public static int Count<T>(IEnumerable<T>? items) => items is IReadOnlyCollection<T> all ? all.Count : items?.Count() ?? 0;

    /// <inheritdoc cref="Count{T}(IEnumerable{T})"/>
    public static int Count<T>(ImmutableArray<T> items) => CountStruct<ImmutableArray<T>, T>(items);

    /// <inheritdoc cref="Count{T}(IEnumerable{T})"/>
    public static int Count<T>(ImmutableArray<T>? items) => items is { } all ? Count(all) : 0;

    /// <summary>The items of a loop; none in null. A sequence that is no collection is read by one pass only.</summary>
    /// <param name="output">The pass.</param>
    /// <param name="items">The sequence.</param>
    /// <param name="witness">Null. For a struct, its type tells the C# compiler the type of an item without boxing the list.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ItemList<T> Each<TSink, T>(ref TSink output, IEnumerable<T>? items, IEnumerable<T>? witness)
        where TSink : struct, IPromptSink
    {
        if (items is IReadOnlyList<T> list)
        {
            return new(list);
        }

        if (items is null)
        {
            return default;
        }

        if (ItemList<T>.IsCollection(items))
        {
            return ItemList<T>.CopyCollection(items);
        }

        return output.MayConsume() ? ItemList<T>.CopyEach(items) : default;
    }

    /// <inheritdoc cref="Each{TSink, T}(ref TSink, IEnumerable{T}, IEnumerable{T})"/>
    public static ItemList<T> Each<TSink, TList, T>(ref TSink output, TList items, IEnumerable<T>? witness)
        where TSink : struct, IPromptSink
        where TList : struct, IReadOnlyList<T> => ItemList<T>.CopyStruct(items);

    /// <inheritdoc cref="Each{TSink, T}(ref TSink, IEnumerable{T}, IEnumerable{T})"/>
    public static ItemList<T> Each<TSink, TList, T>(ref TSink output, TList? items, IEnumerable<T>? witness)
        where TSink : struct, IPromptSink
        where TList : struct, IReadOnlyList<T> => items is { } all ? ItemList<T>.CopyStruct(all) : default;

    /// <summary>Words the compile error for any other type, on the prompt's line.</summary>
    [Obsolete(NoList, error: true, DiagnosticId = "PG3004")]
    public static ItemList<object> Each<TSink>(ref TSink output, object? items, object? witness)
        where TSink : struct, IPromptSink => throw new NotSupportedException(NoList);

    /// <summary>Gives the witness of <c>Each</c> its type, in a branch that never runs. A lambda would not do for a dynamic value.</summary>
    public static IEnumerable<T>? Witness<T>(IEnumerable<T>? items) => null;

    /// <inheritdoc cref="Witness{T}(IEnumerable{T})"/>
    public static object? Witness(object? items) => null;

    /// <summary>The items of a list, each with its index as the key.</summary>
    public static EntryCursor<int, T> Entries<T>(ItemList<T> items) => new(items, static index => index);

    /// <summary>The entries of a dictionary.</summary>
    public static EntryCursor<TKey, TValue> Entries<TKey, TValue>(ItemList<KeyValuePair<TKey, TValue>> entries)
        where TKey : notnull => new(entries);

    /// <inheritdoc cref="Entries{T}(ItemList{T})"/>
    public static EntryCursor<int, T> Entries<TSink, T>(ref TSink output, IEnumerable<T>? items)
        where TSink : struct, IPromptSink => Entries(Each(ref output, items, witness: null));

    /// <summary>The entries of a dictionary; none in null.</summary>
    public static EntryCursor<TKey, TValue> Entries<TSink, TKey, TValue>(ref TSink output, IEnumerable<KeyValuePair<TKey, TValue>>? map)
        where TSink : struct, IPromptSink
        where TKey : notnull =>
        map is Dictionary<TKey, TValue> dictionary ? new(dictionary) : Entries(Each(ref output, map, witness: null));

    /// <summary>The items as a list; none in null. A sequence that is no list is read by one pass only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IReadOnlyList<T> Items<TSink, T>(ref TSink output, IEnumerable<T>? items)
        where TSink : struct, IPromptSink =>
        items as IReadOnlyList<T> ?? (items is not null && output.MayConsume() ? items.ToArray() : Array.Empty<T>());

    /// <summary>Words the compile error for any other type, on the prompt's line.</summary>
    [Obsolete(NoList, error: true, DiagnosticId = "PG3004")]
    public static IReadOnlyList<object> Items<TSink>(ref TSink output, object? items)
        where TSink : struct, IPromptSink => throw new NotSupportedException(NoList);

    private static int CountStruct<TList, T>(TList items)
        where TList : struct, IReadOnlyList<T> => items.Count;
}
