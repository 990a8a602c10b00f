using System.Text;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>Reads one file. Line breaks go between the lines that are rendered, so the last has none, whatever follows it.</summary>
internal sealed class KeywordParser(ParseContext context)
{
    private const string EndMark = "__END__";

    private readonly Span _body = HtmlComments.Remove(context, takesLines: false);
    private readonly KeywordScanner _scanner = new(context);
    private readonly ForeignSyntax _foreign = new(context, ForeignSyntax.UseMarkdown, ForeignSyntax.UseMarkdown);
    private readonly List<Node> _nodes = [];
    private readonly StringBuilder _text = new();
    private Span _textSpan;
    private bool _hasLine;

    public IReadOnlyList<Node> Parse()
    {
        var text = _body.File.Text;
        var fences = new FenceTracker();
        foreach (var line in Lines.Of(text, _body.Start))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (text.HasAt(line.Start, EndMark) && context.ClaimLine(_body.File.Span(line.Start, line.Start + EndMark.Length)) is not null)
            {
                break;
            }

            var span = _body.File.Span(line.Start, line.End);
            var isCode = fences.Read(text, line);
            if (text.HasAt(line.Start, "//"))
            {
                ReadDirective(span.Trim(), isCode);
            }
            else if (isCode || text.At(line.Content) != '#')
            {
                if (!isCode)
                {
                    _foreign.ReadLine(span);
                }

                StartLine(span);
                Split(span, _scanner.Find(span)).ForEach(Add);
            }
        }

        Flush();
        _foreign.Finish(hasOwnRoles: false);
        return _nodes;
    }

    private static List<Node> Split(Span span, IReadOnlyList<NameExpr> keywords)
    {
        var nodes = new List<Node>();
        foreach (var keyword in keywords)
        {
            var before = span with { End = keyword.Span.Start };
            nodes.Add(new TextNode(before, before.Text));
            nodes.Add(new PrintNode(keyword.Span, keyword));
            span = span with { Start = keyword.Span.End };
        }

        nodes.Add(new TextNode(span, span.Text));
        return nodes;
    }

    private void ReadDirective(Span line, bool isCode)
    {
        var rest = (line with { Start = line.Start + 2 }).Trim();
        var keywords = _scanner.Find(rest);
        var name = rest with { End = rest.Start + rest.Text.TakeWhile(c => !char.IsWhiteSpace(c)).Count() };

        // A directive's name is fixed, so a line that starts with a keyword is all arguments.
        if (keywords is [var first, ..] && first.Span.Start < name.End)
        {
            name = name with { End = name.Start };
        }

        var arguments = (rest with { Start = name.End }).Trim();
        keywords.RemoveAll(keyword => keyword.Span.Start < arguments.Start);

        // '// import the module' is prose, and must not be taken for an include.
        var isProse = rest.Start > line.Start + 2 || line.File.Text.At(line.Start + 2) == '/';
        var word = isCode ? name.Text : DirectiveSpellings.Correct(name, arguments, isProse, context);
        if (!isProse && word is "include" or "import")
        {
            StartLine(line);
            Add(KeywordInclude.Read(line, arguments, keywords, context));
            return;
        }

        if (isCode)
        {
            context.Report(
                Rules.CommentIsDirective,
                line,
                "A line that starts with '//' is a directive, in fenced code too, so this one is not rendered. "
                    + "Put a space before it to keep it as text."
            );
        }

        // With a keyword in it, a setting is a directive, and keeps the name that callers know it by.
        word = keywords.Count == 0 ? word : name.Text;
        var directive = new DirectiveNode(line, word, Split(arguments, keywords));
        var setting = !isProse && keywords.Count == 0 ? SettingLine.Read(directive, name, arguments) : null;
        Add(setting is null ? directive : setting);
    }

    private void StartLine(Span line)
    {
        if (_hasLine)
        {
            Add(new TextNode(line with { End = line.Start }, "\n"));
        }

        _hasLine = true;
    }

    // Neighbouring text is one node, so that a long file stays far from the limit on nodes.
    private void Add(Node node)
    {
        if (node is TextNode text)
        {
            _textSpan = _text.Length == 0 ? text.Span : _textSpan.To(text.Span);
            _text.Append(text.Text);
        }
        else
        {
            Flush();
            _nodes.Add(node);
        }
    }

    private void Flush()
    {
        if (_text.Length > 0)
        {
            _nodes.Add(new TextNode(_textSpan, _text.ToString()));
            _text.Clear();
        }
    }
}
