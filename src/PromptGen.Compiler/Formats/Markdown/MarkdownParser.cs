using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Finds the tags in the text. This part reads comments, escapes and role lines; the other reads Blade's directives.</summary>
internal sealed partial class MarkdownParser
{
    private static readonly char[] Starts = ['@', '{', '<'];

    private readonly ParseContext _context;
    private readonly SourceFile _file;
    private readonly string _text;
    private readonly BlockBuilder _blocks;
    private readonly TextCursor _cursor;
    private readonly CodeMap _code;
    private readonly Finder _finder;
    private readonly MeldReader _meld;
    private readonly bool _closersLeaveCode;
    private readonly bool _mayBeErb;

    // Where the blank lines after the latest role line end.
    private int _messageStart = -1;
    private bool _isCutShort;

    private MarkdownParser(ParseContext context, bool closersLeaveCode)
    {
        _context = context with { Diagnostics = [] };
        (_file, _text, _closersLeaveCode) = (context.File, context.File.Text, closersLeaveCode);
        _blocks = new(_context);
        _cursor = new(context.Body, _blocks);
        _code = new(context.Body);
        _finder = new(context.Body);
        _meld = new(_context);
        _mayBeErb = Paths.Extension(_file.Path) == ".md" && !context.IsSyntaxNamed;
    }

    public static List<Node> Parse(ParseContext context)
    {
        var parser = new MarkdownParser(context, closersLeaveCode: false);
        var nodes = parser.ReadAll();

        // In code, an @endif is text unless its block opened there too. But a block may itself hold half a fence,
        // as in "@if($json) ```json @else ```yaml @endif", and then only the other reading closes it.
        if (parser._blocks.Unclosed > 0 && new MarkdownParser(context, closersLeaveCode: true) is var second
            && second.ReadAll() is var others && second._blocks.Unclosed == 0 && second._context.Diagnostics.Errors < parser._context.Diagnostics.Errors)
        {
            (parser, nodes) = (second, others);
        }

        context.Diagnostics.AddRange(parser._context.Diagnostics);
        return nodes;
    }

    private List<Node> ReadAll()
    {
        for (var at = _context.Body.Start; (at = _text.IndexOfAny(Starts, at)) >= 0;)
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            var code = _code.At(at);
            var next = _text[at] switch
            {
                '@' => ReadAt(at, code),
                '{' => ReadBrace(at, code is not null),
                _ => ReadAngle(at, code is not null),
            };
            at = Math.Max(next, _cursor.Position);
        }

        _cursor.Finish();
        return _blocks.Finish(_isCutShort);
    }

    private int ReadAngle(int at, bool isInCode)
    {
        if (_mayBeErb && !isInCode && _text.At(at + 1) == '%')
        {
            _context.Report(Rules.ErbTagInMarkdown, _file.Span(at, at + 2),
                "This file is Markdown, so '<%' is text. To make it a tag, add 'syntax: erb' to the front matter. To keep it as text, put it in backticks or add 'syntax: markdown'.");
        }

        return at + 1;
    }

    private int ReadBrace(int at, bool isInCode)
    {
        if (!isInCode && _text.HasAt(at, "{{--"))
        {
            if (_finder.Next("--}}", at + 4) is var end and >= 0)
            {
                TakeUnseen(_file.Span(at, end + 4));
            }
            else
            {
                _context.Report(Rules.Unclosed, _file.Span(at, at + 4), "This comment is never closed. End it with '--}}'.");
            }

            return at + 4;
        }

        if (Placeholders.Read(at, isInCode, _context) is { } print)
        {
            Cut(print.Span);
            _blocks.Add(print);
        }

        return at + 1;
    }

    private int ReadAt(int at, Span? code)
    {
        var isEscape = _text.At(at + 1) == '@';
        var name = _file.Span(at, _text.SkipName(at + (isEscape ? 2 : 1), _text.Length));
        var word = Directives.Normalize(_text[(at + (isEscape ? 2 : 1))..name.End]);
        if (at > _cursor.Position && _text[at - 1].IsWordPart())
        {
            PassOver(name, word, "because it follows a letter or a digit. Put a space or '{{-- --}}' before it.");
        }
        else if (_text.HasAt(at + 1, "{{") || _text.HasAt(at + 1, "{!!"))
        {
            Cut(name);
            var (opener, closer) = _text[at + 2] == '{' ? ("{{", "}}") : ("{!!", "!!}");
            var end = _finder.Next(closer, at + 3);
            var paragraphEnd = _finder.Next("\n\n", at);
            return end >= 0 && end < (code?.End ?? _text.Length) && (paragraphEnd < 0 || end < paragraphEnd) ? end : at + 1 + opener.Length;
        }
        else if (isEscape)
        {
            if (Directives.IsKnown(word, code is not null))
            {
                Cut(name with { End = at + 1 });
            }
        }
        else if (word == "verbatim")
        {
            ReadVerbatim(name, code);
        }
        else if (code is null && RoleNode.LineRoles.Contains(word))
        {
            if (TagLine.Around(name) is not null)
            {
                StartMessage(new RoleNode(name, word));
            }
        }
        else if (code is null && Directives.IsMeld(word))
        {
            if (TagLine.StartBefore(_file, at) is not null && _meld.Read(name, _blocks.Innermost) is var (tag, node))
            {
                TakeUnseen(tag, node);
            }
        }
        else if (Directives.IsKnown(word, code is not null))
        {
            ReadDirective(name, word, code);
        }

        // In "@@{{", the second @ is the escape.
        return word.Length == 0 ? at + 1 : name.End;
    }

    private void ReadVerbatim(Span opener, Span? code)
    {
        const string Closer = "@endverbatim";
        var end = _finder.Next(Closer, opener.End);
        if (end >= 0 && end < (code?.End ?? _text.Length))
        {
            Cut(TagLine.Taken(opener));

            // The text between them is rendered, so its fences count.
            _code.At(end);
            Cut(TagLine.Taken(_file.Span(end, end + Closer.Length)));
        }
        else if (code is null)
        {
            _context.Report(Rules.Unclosed, opener, $"'@verbatim' is never closed. Add '{Closer}' where it ends. {Directives.Escape("verbatim")}");
            _cursor.Cut(opener with { End = _text.Length });
            _isCutShort = true;
        }
    }

    private void Cut(Span span)
    {
        _cursor.Cut(span);
        _code.SkipTo(span.End);
    }

    // A comment or a constant does not part a role line from the blank lines beyond it.
    private void TakeUnseen(Span tag, Node? node = null)
    {
        var taken = TagLine.Taken(tag);
        Cut(taken);
        if (node is not null)
        {
            _blocks.Add(node);
        }

        if (taken.Start == _messageStart && taken != tag && node is null or LetNode)
        {
            CutBlankLines();
        }
    }

    private void StartMessage(Node node)
    {
        var line = TagLine.Around(node.Span);
        Cut(line ?? node.Span);
        if (line is not null)
        {
            DropBlankLines(_blocks.Body);
            CutBlankLines();
        }

        _blocks.Add(node);
    }

    private void CutBlankLines()
    {
        var start = _cursor.Position;
        _messageStart = Lines.Of(_text, start).TakeWhile(line => line.IsBlank).Select(line => line.Next).DefaultIfEmpty(start).Last();
        Cut(_file.Span(start, _messageStart));
    }

    private void DropBlankLines(List<Node> nodes)
    {
        for (var i = nodes.Count - 1; i >= 0 && nodes[i] is TextNode or LetNode; i--)
        {
            if (nodes[i] is not TextNode { Span: var span })
            {
                continue;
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
