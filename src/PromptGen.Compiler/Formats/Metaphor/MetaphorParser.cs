using PromptGen.Compiler.Files;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Shared;

namespace PromptGen.Compiler.Formats.Metaphor;

/// <summary>Turns one file into a flat list of lines, less its comments and blank lines.</summary>
internal sealed class MetaphorParser(ParseContext context)
{
    private readonly SourceFile _file = context.File;
    private readonly List<Node> _nodes = [];
    private readonly MetaphorFences _fences = new(context);

    private readonly ForeignSyntax _foreign = new(context, ForeignSyntax.UseMarkdown, ForeignSyntax.UseMarkdown);

    // Where the text of the latest block starts.
    private int _textColumn;

    public IReadOnlyList<Node> Parse()
    {
        foreach (var line in Lines.Of(_file.Text, context.Body.Start))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (_fences.Continue(line) is { } code)
            {
                _nodes.Add(code);
            }
            else if (!line.IsBlank && _file.Text[line.Content] != '#')
            {
                ReadLine(CorrectPastedMargin(line));
            }
            else
            {
                _file.Span(line.Content, line.End).MarkAs(MarkKind.Comment);
            }
        }

        _foreign.Finish(hasOwnRoles: true);
        return _nodes;
    }

    // Pasted spaces indent a keyword, and text that would otherwise fall out of its block. Further ones belong to the text.
    private Line CorrectPastedMargin(Line line)
    {
        var content = _file.Span(_file.Text.SkipBlanks(line.Content, line.End), line.End);
        if (content.Start == line.Content || content.Start == content.End)
        {
            return line;
        }

        var isKeyword = MetaphorKeywords.At(content) is not null && (content.Start - line.Start) % Margin.Step == 0;
        var end = isKeyword ? content.Start : Math.Min(content.Start, line.Start + _textColumn);
        return end > line.Content && context.TryCorrect(content, Correction.RetypeSpaces) ? line with { Content = end } : line;
    }

    private void ReadLine(Line line)
    {
        var margin = Margin.Of(_file, line);
        var content = _file.Span(line.Content, line.End);
        MetaphorKeywords.Offer(content);
        if (margin.HasTab)
        {
            context.Report(
                Rules.WrongIndentation,
                margin.Span,
                "This line is indented with a tab. Indent it with spaces, four for each level."
            );
        }

        if (_fences.Open(line, margin, _textColumn))
        {
            _nodes.Add(new TextLine(content, margin, content.Text + "\n"));
        }
        else if (MetaphorKeywords.At(content) is not { } keyword)
        {
            _foreign.ReadLine(content);
            MetaphorKeywords.WarnOfReference(content, context);
            var first = _nodes.Count;
            _nodes.AddRange(MetaphorValues.Split(content, context));
            _nodes[first] = new TextLine(content, margin, ((TextNode)_nodes[first]).Text);
        }
        else if (keyword is MetaphorKeywords.Include or MetaphorKeywords.Embed)
        {
            _nodes.Add(ReadReference(content.Trim(), margin, keyword));
        }
        else
        {
            ReadHeader(content, margin, keyword);
        }
    }

    private void ReadHeader(Span content, Margin margin, string keyword)
    {
        var word = content with { End = content.Start + keyword.Length + 1 };
        var title = content with { Start = (content with { Start = word.End }).Trim().Start };
        word.MarkAs(MarkKind.Tag);
        _textColumn = margin.Width + Margin.Step;
        _nodes.Add(new HeaderLine(word, margin, keyword));
        _nodes.Add(new TextNode(word, keyword + (title.Start < title.End ? ": " : ":")));
        _nodes.AddRange(MetaphorValues.Split(title, context));
    }

    private Node ReadReference(Span content, Margin margin, string keyword)
    {
        var operand = (content with { Start = content.Start + keyword.Length + 1 }).Trim();
        (content with { End = content.Start + keyword.Length + 1 }).MarkAs(MarkKind.Tag);
        var isInclude = keyword == MetaphorKeywords.Include;
        if (operand.Start == operand.End)
        {
            context.Report(
                Rules.MissingFile,
                content,
                $"'{keyword}:' names no file. Put a path after it on the same line, or '$name' for what is given at run time."
            );
            return new BrokenLine(content, margin);
        }

        if (MetaphorValues.ReadArgument(operand) is { } argument)
        {
            return new ArgumentLine(content, margin, new(content, isInclude ? SpliceKind.Prompts : SpliceKind.Documents, argument));
        }

        return isInclude
            ? new IncludeLine(
                content,
                margin,
                new(operand, [operand.Text], ReferenceKind.Glob) { SkipsOwnFile = Glob.HasWildcard(operand.Text) }
            )
            {
                Once = true,
            }
            : new EmbedLine(content, margin, new(operand, [operand.Text], ReferenceKind.Glob));
    }
}
