using System.Collections;

namespace PromptGen.Compiler.Model;

/// <summary>A list whose items are worked out when they are asked for.</summary>
internal sealed class ComputedList(int count, Func<int, object?> itemAt) : IReadOnlyList<object?>
{
    public int Count => count;

    public object? this[int index] => itemAt(index);

    public IEnumerator<object?> GetEnumerator() => Enumerable.Range(0, count).Select(itemAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
