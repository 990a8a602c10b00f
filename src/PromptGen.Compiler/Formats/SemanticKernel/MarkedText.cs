using System.Globalization;
using System.Text;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>A template with a plain word in place of each block, so that an XML reader can take it and no value is markup.</summary>
internal sealed class MarkedText
{
    // No template can have it, and none of it reaches a node.
    private readonly string _mark = "v" + Guid.NewGuid().ToString("N");
    private readonly IReadOnlyList<Node> _pieces;
    private readonly List<int> _starts = [];

    /// <param name="pieces">Text and blocks, at least one.</param>
    public MarkedText(IReadOnlyList<Node> pieces)
    {
        _pieces = pieces;
        var text = new StringBuilder();
        for (var i = 0; i < pieces.Count; i++)
        {
            _starts.Add(text.Length);
            text.Append(pieces[i] is TextNode typed ? typed.Text : $"{_mark}{i}_");
        }

        Text = text.ToString();
    }

    public string Text { get; }

    /// <summary>The place in the template of an offset in <see cref="Text"/>.</summary>
    public Span Locate(int offset)
    {
        var found = _starts.BinarySearch(Math.Max(offset, 0));
        var index = found < 0 ? ~found - 1 : found;
        var span = _pieces[index].Span;
        var start = _pieces[index] is TextNode ? Math.Min(span.Start + Math.Max(offset, 0) - _starts[index], span.End) : span.Start;
        return span with { Start = start };
    }

    /// <summary>The nodes of a text that the XML reader gave, with its blocks back in place.</summary>
    public IEnumerable<Node> Restore(string text, Span place)
    {
        var at = 0;
        for (var mark = text.Find(_mark, at, text.Length); mark >= 0; mark = text.Find(_mark, at, text.Length))
        {
            yield return new TextNode(place, text[at..mark]);
            var digits = mark + _mark.Length;
            at = text.IndexOf('_', digits) + 1;
            var block = _pieces[int.Parse(text[digits..(at - 1)], CultureInfo.InvariantCulture)];
            yield return block is PrintNode { Value: LiteralExpr { Value: string quoted } } ? new TextNode(block.Span, quoted) : block;
        }

        yield return new TextNode(place, text[at..]);
    }

    /// <summary>A message of the XML reader's, fit to be shown.</summary>
    public string Unmarked(string message) => message.Replace(_mark, "block");
}
