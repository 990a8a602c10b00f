using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Finds the tags in the text. It reads escapes and role lines, and hands the rest to their readers.</summary>
internal sealed class MarkdownParser
{
    private static readonly char[] Starts = ['@', '{', '<'];
    private static readonly char[] MeldStarts = [.. Starts, '>'];

    private readonly ParseContext _context;
    private readonly SourceFile _file;
    private readonly string _text;
    private readonly BlockBuilder _blocks;
    private readonly TagCutter _cutter;
    private readonly DirectiveReader _directives;
    private readonly Finder _finder;
    private readonly MeldReader _meld;
    private readonly DirectiveSpellings _spellings;
    private readonly DirectiveSlips _slips;
    private readonly QuoteReader _quotes;
    private readonly bool _mayBeErb;

    private MarkdownParser(ParseContext context, bool closersLeaveCode)
    {
        _context = context with { Diagnostics = [], Corrections = [] };
        _file = context.File;
        _text = context.File.Text;
        _blocks = new(_context);
        _cutter = new(_context, _blocks);
        _finder = new(context.Body);
        _meld = new(_context);
        _directives = new(_context, _blocks, _cutter, _finder, _meld.Constants, closersLeaveCode);
        _spellings = new(_context, _blocks);
        _slips = new(_context, _blocks, _spellings);
        _quotes = new(_context, _cutter, _finder, _spellings);
        _mayBeErb = Paths.Extension(_file.Path) == ".md" && !context.IsSyntaxNamed;
    }

    public static List<Node> Parse(ParseContext context)
    {
        var parser = new MarkdownParser(context, closersLeaveCode: false);
        var nodes = parser.ReadAll();

        // In code, an @endif is text unless its block opened there too. But a block may itself hold half a fence,
        // as in "@if($json) ```json @else ```yaml @endif", and then only the other reading closes it.
        if (parser._blocks.Unclosed > 0)
        {
            var second = new MarkdownParser(context, closersLeaveCode: true);
            var others = second.ReadAll();
            var hasFewerErrors = second._context.Diagnostics.Errors < parser._context.Diagnostics.Errors;
            if (second._blocks.Unclosed == 0 && hasFewerErrors)
            {
                parser = second;
                nodes = others;
            }
        }

        context.Diagnostics.AddRange(parser._context.Diagnostics);
        context.Corrections.AddRange(parser._context.Corrections);
        context.Constants = parser._meld.Constants.Table;
        return nodes;
    }

    private List<Node> ReadAll()
    {
        var starts = _context.Body.IsInMeldFile() ? MeldStarts : Starts;
        var at = _text.IndexOfAny(starts, _context.Body.Start);
        while (at >= 0)
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            var next = _text[at] switch
            {
                '@' => ReadAt(at, _cutter.Code.ReadTo(at)),
                '{' => ReadBrace(at, _cutter.Code.ReadTo(at) is not null),
                '<' => ReadAngle(at, _cutter.Code.ReadTo(at) is not null),
                _ => _quotes.ReadMeldComment(at),
            };
            at = _text.IndexOfAny(starts, Math.Max(next, _cutter.Cursor.Position));
        }

        _cutter.Cursor.Finish();
        _slips.Finish(_cutter.HasRoles);
        _quotes.CheckRestForOtherSyntaxes();
        return _blocks.Finish(_quotes.IsCutShort);
    }

    private int ReadAngle(int at, bool isInCode)
    {
        if (_mayBeErb && !isInCode && _text.At(at + 1) == '%')
        {
            _context.Report(
                Rules.ErbTagInMarkdown,
                _file.Span(at, at + 2),
                "This file is Markdown, so '<%' is text. To make it a tag, add 'syntax: erb' to the front matter. "
                    + "To keep it as text, put it in backticks or add 'syntax: markdown'."
            );
        }

        return at + 1;
    }

    private int ReadBrace(int at, bool isInCode)
    {
        if (!isInCode && _text.HasAt(at, "{{--"))
        {
            return _quotes.ReadComment(at);
        }

        if ((_meld.Constants.ReadItem(_file, at) ?? Placeholders.Read(at, isInCode, _context)) is { } print)
        {
            FormatterMarks.CheckEscapes(print.Span, _context);
            _cutter.Cut(print.Span);
            _blocks.Add(print);
        }

        return at + 1;
    }

    private int ReadAt(int at, Span? code)
    {
        var typed = AtWord.AsTyped(_file, at, isGlued: at > _cutter.Cursor.Position && _text[at - 1].IsWordPart());
        if (!typed.IsGlued && (_text.HasAt(at + 1, "{{") || _text.HasAt(at + 1, "{!!")))
        {
            return ReadEscapedBraces(at, code);
        }

        if (!typed.IsGlued && !typed.IsEscape)
        {
            typed.Name.Offer(WordKind.Directive, Directives.Offered);
        }

        var meant = _spellings.Correct(typed, code);
        ReadWord(meant, code);
        if (_cutter.Cursor.Position <= at)
        {
            _slips.CheckText(meant, code);
        }
        else if (code is null && !meant.IsEscape)
        {
            DroppedCondition.Check(meant, _context);
        }

        // In "@@{{", the second @ is the escape.
        return meant.Word.Length == 0 ? at + 1 : meant.Name.End;
    }

    private int ReadEscapedBraces(int at, Span? code)
    {
        _cutter.Cut(_file.Span(at, at + 1));
        var (opener, closer) = _text[at + 2] == '{' ? ("{{", "}}") : ("{!!", "!!}");
        var end = _finder.Next(closer, at + 3);
        var paragraphEnd = _finder.Next("\n\n", at);
        var isClosed = end >= 0 && end < (code?.End ?? _text.Length);
        var isInParagraph = paragraphEnd < 0 || end < paragraphEnd;
        return isClosed && isInParagraph ? end : at + 1 + opener.Length;
    }

    private void ReadWord(AtWord meant, Span? code)
    {
        var (name, word, isGlued) = meant;
        if (isGlued)
        {
            _directives.PassOver(name, word, "because it follows a letter or a digit. Put a space or '{{-- --}}' before it.");
        }
        else if (!Directives.IsKnown(word, code is not null))
        {
            return;
        }
        else if (meant.IsEscape)
        {
            _cutter.Cut(name with { End = name.Start + 1 });
        }
        else if (word == "verbatim")
        {
            _quotes.ReadVerbatim(name, code);
        }
        else if (RoleNode.LineRoles.Contains(word))
        {
            if (_context.ClaimLine(name, TagLine.ColonsAndSemicolons) is { } line)
            {
                _cutter.StartMessage(new RoleNode(name, word), line);
            }
        }
        else if (Directives.IsMeld(word))
        {
            ReadMeld(name, word);
        }
        else
        {
            _directives.Read(name, word, code);
        }
    }

    private void ReadMeld(Span name, string word)
    {
        if (TagLine.StartBefore(_file, name.Start) is null)
        {
            var followsPastedSpaces = TagLine.StartsLine(_text, name.Start) && MeldReader.HasUsualForm(name, word);
            if (!followsPastedSpaces || !_context.TryCorrect(name, Correction.RetypeSpaces))
            {
                return;
            }
        }

        if (_meld.Read(name, word, _blocks.Innermost) is var (tag, nodes))
        {
            if (word is "data" or "run")
            {
                _quotes.Add(tag);
            }

            _cutter.TakeUnseen(tag, nodes);
        }
    }
}
