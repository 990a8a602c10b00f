namespace PromptGen;

/// <summary>A part of a list.</summary>
/// <typeparam name="T">The type of an item.</typeparam>
public sealed class PromptPage<T>
{
    internal PromptPage(IReadOnlyList<T> items, int total)
    {
        Items = items;
        Total = total;
    }

    /// <summary>The items that were asked for.</summary>
    public IReadOnlyList<T> Items { get; }

    /// <summary>The length of the whole list.</summary>
    public int Total { get; }
}
