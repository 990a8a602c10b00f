namespace PromptGen.Answers.Syntax;

/// <summary>A value as the model wrote it, before the target type says what it means.</summary>
internal abstract class Node
{
    public abstract bool IsSameAs(Node other);
}

internal abstract class ScalarNode(string text) : Node
{
    public string Text => text;

    public override bool IsSameAs(Node other) => other is ScalarNode scalar && other.GetType() == GetType() && scalar.Text == text;

    public override string ToString() => Excerpts.Of(text);
}

/// <summary>Text in quotes, with its escapes decoded.</summary>
internal sealed class QuotedNode(string text) : ScalarNode(text);

/// <summary>Text without quotes: a number, a literal or bare words.</summary>
internal sealed class WordNode(string text) : ScalarNode(text)
{
    /// <summary>What follows on its line was taken for a comment, and may have been more of the words.</summary>
    public bool IsBeforeComment { get; init; }

    public bool IsNull => Text is "null" or "None" or "NULL" or "Null";

    public bool IsBoolean => Text is "true" or "false" or "True" or "False";

    public bool IsNumber => Numbers.IsJson(Text);

    public bool IsLiteral => IsNull || IsBoolean || IsNumber;
}

internal sealed class ListNode(List<Node> items) : Node
{
    public List<Node> Items => items;

    public override bool IsSameAs(Node other) =>
        other is ListNode list && list.Items.Count == items.Count && items.Zip(list.Items).All(pair => pair.First.IsSameAs(pair.Second));

    public override string ToString() => "a list";
}

internal sealed class ObjectNode(List<Entry> entries) : Node
{
    public List<Entry> Entries => entries;

    /// <summary>Its closing brace is missing.</summary>
    public bool IsOpen { get; init; }

    public Node? this[string key] => entries.Find(entry => entry.Key == key)?.Value;

    public override bool IsSameAs(Node other) =>
        other is ObjectNode second
        && second.Entries.Count == entries.Count
        && entries.Zip(second.Entries).All(pair => pair.First.Key == pair.Second.Key && pair.First.Value.IsSameAs(pair.Second.Value));

    public override string ToString() => "an object";
}

/// <param name="Key">The key.</param>
/// <param name="Value">The value.</param>
/// <param name="MayBeText">Nothing certain ends the value before it, so this could be more of that value's text.</param>
internal sealed record Entry(string Key, Node Value, bool MayBeText);
