using System.ComponentModel;

namespace PromptGen.CompilerServices;

/// <summary>A value that a prompt reads, on which generated code notes the parts that it reads too.</summary>
/// <typeparam name="T">Its type as C# declares it.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EditableValue<T>
{
    internal EditableValue(EditableNode node) => Node = node;

    /// <summary>A default value, to be passed so that the C# compiler infers its type.</summary>
    public T? Witness { get; }

    internal EditableNode Node { get; }

    /// <summary>Notes a member.</summary>
    public EditableValue<TMember> Member<TMember>(string name, Func<T, TMember> read)
    {
        if (!Node.Members.TryGetValue(name, out var member))
        {
            member = new(typeof(TMember)) { Read = owner => read((T)owner) };
            Node.Members[name] = member;
        }

        return new(member);
    }

    /// <summary>Notes that the prompt prints it whole, and how.</summary>
    public void Prints(Func<T, object?> print) => Node.Print = value => print((T)value);

    /// <summary>Notes that the prompt reads its items.</summary>
    public EditableValue<TItem> Items<TItem>(IEnumerable<TItem>? witness)
    {
        Node.Enumerate = static items => ((IEnumerable<TItem>)items).Select(static item => (object?)item);
        Node.Search ??= static (items, sought) => sought is TItem item ? PromptValues.Contains((IEnumerable<TItem>)items, item) : null;
        Node.Items ??= new(typeof(TItem));
        return new(Node.Items);
    }

    /// <summary>The same for a dictionary, whose items are pairs.</summary>
    public EditableValue<KeyValuePair<TKey, TValue>> Items<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>>? witness)
    {
        Node.HasPairs = true;
        Node.Search = static (map, key) =>
            map is IEnumerable<KeyValuePair<string, TValue>> named ? PromptValues.Contains(named, key as string) : null;
        return Items<KeyValuePair<TKey, TValue>>(witness);
    }

    /// <summary>The same for what the prompt searches as text, or what the C# compiler has refused on the prompt's line.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "It is one of a set of overloads.")]
    public EditableValue<object> Items(object? witness) => new(new(typeof(object)));

    /// <summary>Notes that the prompt loops over it with a key, which for a list is the index.</summary>
    public (EditableValue<int> Key, EditableValue<TItem> Value) Entries<TItem>(IEnumerable<TItem>? witness) =>
        (new(new(typeof(int))), Items(witness));

    /// <inheritdoc cref="Entries{TItem}(IEnumerable{TItem})"/>
    public (EditableValue<TKey> Key, EditableValue<TValue> Value) Entries<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>>? witness)
    {
        var pair = Items(witness);
        return (pair.Member("Key", static entry => entry.Key), pair.Member("Value", static entry => entry.Value));
    }
}
