using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Slips;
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
    private readonly DirectiveSpellings _spellings;
    private readonly DirectiveSlips _slips;
    private readonly bool _closersLeaveCode;
    private readonly bool _mayBeErb;

    // Where the blank lines after the latest role line end.
    private int _messageStart = -1;
    private bool _isCutShort;
    private bool _hasRoles;

    // The comments, and what stands between @verbatim and @endverbatim, in order.
    private readonly Queue<Span> _quoted = [];

    private MarkdownParser(ParseContext context, bool closersLeaveCode)
    {
        _context = context with { Diagnostics = [], Corrections = [] };
        (_file, _text, _closersLeaveCode) = (context.File, context.File.Text, closersLeaveCode);
        _blocks = new(_context);
        _cursor = new(context.Body, _blocks);
        _code = new(context.Body);
        _finder = new(context.Body);
        _meld = new(_context);
        _spellings = new(_context, _blocks);
        _slips = new(_context, _blocks, _spellings);
        _mayBeErb = Paths.Extension(_file.Path) == ".md" && !context.IsSyntaxNamed;
    }

    public static List<Node> Parse(ParseContext context)
    {
        var parser = new MarkdownParser(context, closersLeaveCode: false);
        var nodes = parser.ReadAll();

        // In code, an @endif is text unless its block opened there too. But a block may itself hold half a fence,
        // as in "@if($json) ```json @else ```yaml @endif", and then only the other reading closes it.
        if (
            parser._blocks.Unclosed > 0
            && new MarkdownParser(context, closersLeaveCode: true) is var second
            && second.ReadAll() is var others
            && second._blocks.Unclosed == 0
            && second._context.Diagnostics.Errors < parser._context.Diagnostics.Errors
        )
        {
            (parser, nodes) = (second, others);
        }

        context.Diagnostics.AddRange(parser._context.Diagnostics);
        context.Corrections.AddRange(parser._context.Corrections);
        return nodes;
    }

    private List<Node> ReadAll()
    {
        for (var at = _context.Body.Start; (at = _text.IndexOfAny(Starts, at)) >= 0; )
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
        _slips.Finish(_hasRoles);
        CheckForOtherSyntaxes();
        return _blocks.Finish(_isCutShort);
    }

    private void CheckForOtherSyntaxes()
    {
        const string TagCure = "Write @if($condition) or @foreach($items as $item), and {{-- --}} for a comment.";
        const string RoleCure =
            "Write '@system', '@user' or '@assistant' alone on a line. To keep it as text, put it in backticks or between @verbatim and @endverbatim.";
        var foreign = new ForeignSyntax(_context, TagCure, RoleCure) { IsMarkdown = true };
        foreign.ReadAll(_context.Body, offset =>
        {
            while (_quoted.Count > 0 && _quoted.Peek().End <= offset)
            {
                _quoted.Dequeue();
            }

            return _quoted.Count == 0 || offset < _quoted.Peek().Start;
        });
        foreign.Finish(_hasRoles);
    }

    private int ReadAngle(int at, bool isInCode)
    {
        if (_mayBeErb && !isInCode && _text.At(at + 1) == '%')
        {
            _context.Report(
                Rules.ErbTagInMarkdown,
                _file.Span(at, at + 2),
                "This file is Markdown, so '<%' is text. To make it a tag, add 'syntax: erb' to the front matter. To keep it as text, put it in backticks or add 'syntax: markdown'."
            );
        }

        return at + 1;
    }

    private int ReadBrace(int at, bool isInCode)
    {
        if (!isInCode && _text.HasAt(at, "{{--"))
        {
            if (_finder.Next("--}}", at + 4) is var end and >= 0)
            {
                _quoted.Enqueue(_file.Span(at, end + 4));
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
            FormatterMarks.CheckEscapes(print.Span, _context);
            Cut(print.Span);
            _blocks.Add(print);
        }

        return at + 1;
    }

    private int ReadAt(int at, Span? code)
    {
        var typed = AtWord.AsTyped(_file, at, isGlued: at > _cursor.Position && _text[at - 1].IsWordPart());
        if (!typed.IsGlued && (_text.HasAt(at + 1, "{{") || _text.HasAt(at + 1, "{!!")))
        {
            return ReadEscapedBraces(at, code);
        }

        var meant = _spellings.Correct(typed, code);
        ReadWord(meant, code);
        if (_cursor.Position <= at)
        {
            _slips.CheckText(meant, code);
        }
        else if (code is null && !meant.IsEscape)
        {
            _slips.CheckRest(meant);
        }

        // In "@@{{", the second @ is the escape.
        return meant.Word.Length == 0 ? at + 1 : meant.Name.End;
    }

    private int ReadEscapedBraces(int at, Span? code)
    {
        Cut(_file.Span(at, at + 1));
        var (opener, closer) = _text[at + 2] == '{' ? ("{{", "}}") : ("{!!", "!!}");
        var end = _finder.Next(closer, at + 3);
        var paragraphEnd = _finder.Next("\n\n", at);
        return end >= 0 && end < (code?.End ?? _text.Length) && (paragraphEnd < 0 || end < paragraphEnd) ? end : at + 1 + opener.Length;
    }

    private void ReadWord(AtWord meant, Span? code)
    {
        var (name, word, isGlued) = meant;
        if (isGlued)
        {
            PassOver(name, word, "because it follows a letter or a digit. Put a space or '{{-- --}}' before it.");
        }
        else if (!Directives.IsKnown(word, code is not null))
        {
            return;
        }
        else if (meant.IsEscape)
        {
            Cut(name with { End = name.Start + 1 });
        }
        else if (word == "verbatim")
        {
            ReadVerbatim(name, code);
        }
        else if (RoleNode.LineRoles.Contains(word))
        {
            if (_context.ClaimLine(name, TagLine.ColonsAndSemicolons) is { } line)
            {
                StartMessage(new RoleNode(name, word), line);
            }
        }
        else if (Directives.IsMeld(word))
        {
            var startsLine =
                TagLine.StartBefore(_file, name.Start) is not null
                || (
                    TagLine.StartsLine(_text, name.Start)
                    && MeldReader.HasUsualForm(name, word)
                    && _context.TryCorrect(name, Correction.RetypeSpaces)
                );
            if (startsLine && _meld.Read(name, word, _blocks.Innermost) is var (tag, node))
            {
                TakeUnseen(tag, node);
            }
        }
        else
        {
            ReadDirective(name, word, code);
        }
    }

    private void ReadVerbatim(Span opener, Span? code)
    {
        const string Closer = "@endverbatim";
        var exact = char.IsLower(_text[opener.Start + 1]) ? _finder.Next(Closer, opener.End) : -1;
        var end = exact < 0 && code is null ? _spellings.InAnyCase.Next(Closer, opener.End) : exact;
        if (end >= 0 && end < (code?.End ?? _text.Length))
        {
            CutTag(opener, TagLine.Semicolons);
            _quoted.Enqueue(opener with { End = end });

            // The text between them is rendered, so its fences count.
            _code.At(end);
            CutTag(_file.Span(end, end + Closer.Length), TagLine.Semicolons);
        }
        else if (code is null)
        {
            _context.Report(
                Rules.Unclosed,
                opener,
                $"'@verbatim' is never closed. Add '{Closer}' where it ends. {Directives.Escape("verbatim")}"
            );
            _cursor.Cut(opener with { End = _text.Length });
            _quoted.Enqueue(opener with { End = _text.Length });
            _isCutShort = true;
        }
    }

    /// <summary>Cuts out a tag that prints nothing, with its line if it has that to itself.</summary>
    private void CutTag(Span tag, string marks)
    {
        FormatterMarks.CheckRow(tag, _context);
        FormatterMarks.CheckEscapes(tag, _context);
        Cut(_context.ClaimLine(tag, marks) ?? tag);
    }

    private void Cut(Span span)
    {
        _cursor.Cut(span);
        _code.SkipTo(span.End);
    }

    // A comment or a constant does not part a role line from the blank lines beyond it.
    private void TakeUnseen(Span tag, Node? node = null)
    {
        var taken = _context.ClaimLine(tag) ?? tag;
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

    private void StartMessage(Node node, Span? line)
    {
        _hasRoles = true;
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
