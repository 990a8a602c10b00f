using System.Text.RegularExpressions;
using PromptGen.Answers.Shapes;
using PromptGen.Answers.Syntax;

namespace PromptGen.Answers.Fitting;

internal sealed partial class Fitter
{
    [GeneratedRegex(
        @"\A(?:none|n/?a|null|nil|nothing|empty|unknown|-|no \w+)?\.?\z|\A[\[{]|[,;|\n、，]| and | or ",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NoneOrSeveral();

    private ListNode AsSingleItem(Node node, Slot item, bool isItem)
    {
        // [1, 2] for a list of lists could be one row or two.
        if (isItem || item.Shape.Kind == ShapeKind.List || node is ObjectNode { Entries: [] })
        {
            throw Misfit($"A list is due, not {node}.");
        }

        if (node is ScalarNode scalar && item.Shape.Kind != ShapeKind.Enum && NoneOrSeveral().IsMatch(scalar.Text.Trim()))
        {
            throw Misfit($"A list is due, and {node} could be one item, several or none.");
        }

        _repairs |= AnswerRepairs.SingleItem;
        return new([node]);
    }

    private void WriteList(ListNode list, Slot item)
    {
        var items = list.Items is [WordNode { IsLiteral: false } only] ? SplitLoneWords(only, item.Shape) : list.Items;
        CheckBareItems(items, item.Shape);
        _writer.WriteStartArray();
        for (var index = 0; index < items.Count; index++)
        {
            _path.Enter(index);
            Write(items[index], item, isItem: true);
            _path.Leave();
        }

        _writer.WriteEndArray();
    }

    // ["a", "b", and so on], [red, green and blue] and [Sorry, I cannot help] are partly prose.
    private void CheckBareItems(List<Node> items, Shape item)
    {
        if (item.Kind is not (ShapeKind.Text or ShapeKind.Any))
        {
            return;
        }

        var hasQuoted = items.Exists(node => node is QuotedNode);
        foreach (var words in items.OfType<WordNode>())
        {
            var parts = words.Text.Split(' ');
            var isSentence = IsAtRoot && parts.Length > 2;
            if (parts.Length > 1 && (hasQuoted || isSentence || parts.Any(part => part is "and" or "or")))
            {
                throw Misfit($"Without quotes, {words} could be prose, one item or several.");
            }
        }
    }

    /// <summary>The items of <c>[1 2 3]</c>. With text, no comma shows where an item ends.</summary>
    private List<Node> SplitLoneWords(WordNode only, Shape item)
    {
        var words = only.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (item.Kind is ShapeKind.Text or ShapeKind.Any && (words.Length > 1 || IsAtRoot))
        {
            throw Misfit($"{only} in brackets could be prose, one item or several.");
        }

        var mayBeGrouped = words.Skip(1).Any(word => word.Split('.')[0].Length == 3);
        if (words.Length == 1 || mayBeGrouped || item.Kind is not (ShapeKind.Whole or ShapeKind.Fraction or ShapeKind.Boolean))
        {
            return [only];
        }

        _repairs |= AnswerRepairs.Commas;
        return [.. words.Select(word => new WordNode(word))];
    }

    private void WriteMap(ObjectNode map, Slot slot)
    {
        var seen = new Dictionary<string, Node>();
        _writer.WriteStartObject();
        foreach (var entry in map.Entries)
        {
            _path.Enter(entry.Key);
            var key = slot.Shape.Keys is { } table ? ReadEnumKey(entry.Key, table) : entry.Key;
            if (AddOnce(seen, key, entry.Value))
            {
                _writer.WritePropertyName(CheckText(key));
                Write(entry.Value, slot.Item);
            }

            _path.Leave();
        }

        _writer.WriteEndObject();
    }

    private string ReadEnumKey(string key, EnumTable table) => table.ToJson(ReadEnum(new QuotedNode(key), table)).ToString();

    /// <summary>False for a key that is repeated with the same value.</summary>
    private bool AddOnce(Dictionary<string, Node> seen, string key, Node value)
    {
        if (seen.TryAdd(key, value))
        {
            return true;
        }

        return seen[key].IsSameAs(value) ? false : throw Misfit("This is given twice, with different values.");
    }

    /// <summary>Writes a value of which the type says nothing that could guide a repair.</summary>
    private void WriteAsGiven(Node node)
    {
        switch (node)
        {
            case ObjectNode map:
                var seen = new Dictionary<string, Node>();
                _writer.WriteStartObject();
                map.Entries.ForEach(entry => WriteEntryAsGiven(entry, seen));
                _writer.WriteEndObject();
                break;
            case ListNode list:
                _writer.WriteStartArray();
                list.Items.ForEach(WriteAsGiven);
                _writer.WriteEndArray();
                break;
            case WordNode { IsNull: true }:
                _writer.WriteNullValue();
                break;
            case WordNode { IsLiteral: true } word:
                _writer.WriteRawValue(word.IsBoolean ? word.Text.ToLowerInvariant() : word.Text);
                break;
            case ScalarNode text:
                WriteText(text);
                break;
        }
    }

    private void WriteEntryAsGiven(Entry entry, Dictionary<string, Node> seen)
    {
        _path.Enter(entry.Key);
        if (AddOnce(seen, entry.Key, entry.Value))
        {
            _writer.WritePropertyName(CheckText(entry.Key));
            WriteAsGiven(entry.Value);
        }

        _path.Leave();
    }
}
