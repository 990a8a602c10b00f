using System.Text;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>Builds the nodes of a file, or of a directive's arguments, from text with keywords and tags.</summary>
internal sealed class KeywordText(Span whole, KeywordScanner scanner, KeywordTags tags)
{
    private readonly BlockBuilder _blocks = new(tags.Context);
    private readonly StringBuilder _text = new();
    private Span _textSpan;
    private ITagReader? _reader;

    /// <summary>Reads a line, and the further lines that its tags run into.</summary>
    /// <returns>Where it stopped, and whether a tag took the line's break.</returns>
    public (int End, bool IsBreakTaken) Read(Span line, bool isFenced)
    {
        var rest = line;
        while (tags.Next(rest, isFenced) is { } start)
        {
            _reader ??= tags.OpenReader(whole, _blocks);
            var (tag, claim, endsLine) = _reader.Locate(start);
            AddPlain(rest with { End = Math.Max(rest.Start, claim.Start) });
            ReadTag(_reader, tag);
            if (endsLine)
            {
                return (claim.End, true);
            }

            var end = claim.End > rest.End ? Lines.At(whole.File.Text, claim.End).End : rest.End;
            rest = whole.File.Span(claim.End, end);
        }

        AddPlain(rest);
        return (rest.End, false);
    }

    // Neighbouring text is one node, so that a long file stays far from the limit on nodes.
    public void Add(Node node)
    {
        if (node is TextNode text)
        {
            _textSpan = _text.Length == 0 ? text.Span : _textSpan.To(text.Span);
            _text.Append(text.Text);
        }
        else
        {
            Flush();
            _blocks.Add(node);
        }
    }

    public List<Node> Finish()
    {
        Flush();
        return _blocks.Finish();
    }

    private void ReadTag(ITagReader reader, Span tag)
    {
        var keywords = scanner.FindInLines(tag);
        Flush();
        tags.Skip(tag);
        reader.Read(tag.Start, keywords);
        tags.AreEvident |= keywords.Count > 0 || reader.HasClosedBlock;
    }

    private void AddPlain(Span rest)
    {
        foreach (var keyword in scanner.Find(rest))
        {
            var before = rest with { End = keyword.Span.Start };
            Add(new TextNode(before, before.Text));
            keyword.Span.MarkAs(MarkKind.Tag);
            Add(new PrintNode(keyword.Span, keyword));
            rest = rest with { Start = keyword.Span.End };
        }

        Add(new TextNode(rest, rest.Text));
    }

    private void Flush()
    {
        if (_text.Length > 0)
        {
            _blocks.Add(new TextNode(_textSpan, _text.ToString()));
            _text.Clear();
        }
    }
}
