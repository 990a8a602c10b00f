using System.Text;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Syntax.Shell;

/// <summary>The fixed text of a file as it is rendered. It must be asked about places in reading order.</summary>
internal sealed class ShellText
{
    private readonly List<(TextNode Node, int Start)> _texts = [];
    private readonly CodeMap _code;
    private int _current;
    private int _located;

    public ShellText(IReadOnlyList<Node> nodes)
    {
        var all = new StringBuilder();
        Collect(nodes, all);
        _code = new(new SourceFile("", all.ToString()).Span(0, all.Length));
    }

    public bool IsFenced(TextNode node, int offset)
    {
        while (!ReferenceEquals(_texts[_current].Node, node))
        {
            _current++;
            _located = 0;
        }

        return _code.ReadTo(_texts[_current].Start + offset) is not null && _code.IsFenced;
    }

    /// <summary>
    /// Where a part of the node that was last asked about stands in its file, which may have comments that the node lacks.
    /// </summary>
    public Span Locate(TextNode node, int offset, int length)
    {
        var source = node.Span;
        var from = Math.Max(_located, source.Start + offset);
        var start = from < source.End ? source.File.Text.Find(node.Text.Substring(offset, length), from, source.End) : -1;
        _located = start < 0 ? source.End : start + length;
        return start < 0 ? source : source.File.Span(start, start + length);
    }

    private void Collect(IReadOnlyList<Node> nodes, StringBuilder all)
    {
        foreach (var node in nodes.Where(node => node is not DirectiveNode))
        {
            if (node is TextNode text)
            {
                _texts.Add((text, all.Length));
                all.Append(text.Text);
            }
            else if (node is PrintNode or FileNode)
            {
                all.Append('x');
            }

            foreach (var body in node.Bodies)
            {
                Collect(body, all);
            }
        }
    }
}
