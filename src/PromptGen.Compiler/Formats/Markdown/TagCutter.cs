using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Takes tags out of the text, with the lines and blank lines that go with them.</summary>
internal sealed class TagCutter(ParseContext context, BlockBuilder blocks)
{
    private readonly SourceFile _file = context.File;
    private readonly string _text = context.File.Text;

    // Where the blank lines after the latest role line end.
    private int _messageStart = -1;

    public TextCursor Cursor { get; } = new(context.Body, blocks);

    public CodeMap Code { get; } = new(context.Body);

    public bool HasRoles { get; private set; }

    /// <summary>Cuts out a tag that prints nothing, with its line if it has that to itself.</summary>
    public void CutTag(Span tag, string marks)
    {
        FormatterMarks.CheckRow(tag, context);
        FormatterMarks.CheckEscapes(tag, context);
        Cut(context.ClaimLine(tag, marks) ?? tag);
    }

    public void Cut(Span span)
    {
        Cursor.Cut(span);
        Code.SkipTo(span.End);
    }

    // A comment or a constant does not part a role line from the blank lines beyond it.
    public void TakeUnseen(Span tag, params IReadOnlyList<Node> nodes)
    {
        var taken = context.ClaimLine(tag) ?? tag;
        Cut(taken);
        blocks.Body.AddRange(nodes);
        if (taken.Start == _messageStart && taken != tag && nodes.All(IsUnseen))
        {
            CutBlankLines();
        }
    }

    public void StartMessage(Node node, Span? line)
    {
        HasRoles = true;
        Cut(line ?? node.Span);
        if (line is not null)
        {
            DropBlankLines(blocks.Body);
            CutBlankLines();
        }

        blocks.Add(node);
    }

    private static bool IsUnseen(Node node) => node is LetNode or ImportNode or AssignNode;

    private void CutBlankLines()
    {
        var start = Cursor.Position;
        _messageStart = start;
        foreach (var line in Lines.Of(_text, start).TakeWhile(line => line.IsBlank))
        {
            _messageStart = line.Next;
        }

        Cut(_file.Span(start, _messageStart));
    }

    private void DropBlankLines(List<Node> nodes)
    {
        for (var i = nodes.Count - 1; i >= 0 && (nodes[i] is TextNode || IsUnseen(nodes[i])); i--)
        {
            if (nodes[i] is not TextNode(var span, var text))
            {
                continue;
            }

            // What a directive gives is not in the file, and has no lines to drop.
            if (text != span.Text)
            {
                break;
            }

            var end = span.End;
            while (end > span.Start && _text[end - 1] == '\n' && TagLine.StartBefore(_file, end - 1) is { } start)
            {
                end = Math.Max(start, span.Start);
            }

            nodes[i] = new TextNode(span with { End = end }, _text[span.Start..end]);
            if (end > span.Start)
            {
                break;
            }
        }
    }
}
