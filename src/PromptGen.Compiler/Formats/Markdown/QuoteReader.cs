using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads the stretches in which no tag counts: comments, and what stands between @verbatim and @endverbatim.</summary>
internal sealed class QuoteReader(ParseContext context, TagCutter cutter, Finder finder, DirectiveSpellings spellings)
{
    private readonly SourceFile _file = context.File;
    private readonly string _text = context.File.Text;
    private readonly Queue<Span> _quoted = [];

    /// <summary>One is never closed, and so has taken the rest of the file.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>Notes such a stretch, which lies after those so far.</summary>
    public void Add(Span quoted) => _quoted.Enqueue(quoted);

    /// <summary>Reads <c>{{-- --}}</c>, and gives the offset to go on from.</summary>
    public int ReadComment(int at)
    {
        var end = finder.Next("--}}", at + 4);
        if (end >= 0)
        {
            TakeComment(_file.Span(at, end + 4));
        }
        else
        {
            context.Report(Rules.Unclosed, _file.Span(at, at + 4), "This comment is never closed. End it with '--}}'.");
        }

        return at + 4;
    }

    // Markdown would take the marks for a quote, in which a fence can open. So only code that opens above the line counts.
    public int ReadMeldComment(int at)
    {
        var isComment = (at == 0 || _text[at - 1] == '\n') && _text.HasAt(at, ">>") && _text.At(at + 2) != '>';
        if (isComment && !(cutter.Code.ReadTo(at - 1)?.End > at))
        {
            TakeComment(_file.Span(at, Lines.At(_text, at).End));
        }

        return at + 1;
    }

    public void ReadVerbatim(Span opener, Span? code)
    {
        const string Closer = "@endverbatim";
        var exact = char.IsLower(_text[opener.Start + 1]) ? finder.Next(Closer, opener.End) : -1;
        var end = exact < 0 && code is null ? spellings.InAnyCase.Next(Closer, opener.End) : exact;
        if (end >= 0 && end < (code?.End ?? _text.Length))
        {
            cutter.CutTag(opener, TagLine.Semicolons);
            _quoted.Enqueue(opener with { End = end });

            // The text between them is rendered, so its fences count.
            cutter.Code.ReadTo(end);
            cutter.CutTag(_file.Span(end, end + Closer.Length), TagLine.Semicolons);
        }
        else if (code is null)
        {
            context.Report(
                Rules.Unclosed,
                opener,
                $"'@verbatim' is never closed. Add '{Closer}' where it ends. {Directives.Escape("verbatim")}"
            );
            cutter.Cursor.Cut(opener with { End = _text.Length });
            _quoted.Enqueue(opener with { End = _text.Length });
            IsCutShort = true;
        }
    }

    /// <summary>Warns of other syntaxes' tags and roles in all that is not quoted.</summary>
    public void CheckRestForOtherSyntaxes()
    {
        const string TagCure = "Write @if($condition) or @foreach($items as $item), and {{-- --}} for a comment.";
        const string RoleCure =
            "Write '@system', '@user' or '@assistant' alone on a line. "
            + "To keep it as text, put it in backticks or between @verbatim and @endverbatim.";
        var foreign = new ForeignSyntax(context, TagCure, RoleCure) { IsMarkdown = true };
        foreign.ReadAll(context.Body, offset =>
        {
            while (_quoted.Count > 0 && _quoted.Peek().End <= offset)
            {
                _quoted.Dequeue();
            }

            return _quoted.Count == 0 || offset < _quoted.Peek().Start;
        });
        foreign.Finish(cutter.HasRoles);
    }

    private void TakeComment(Span comment)
    {
        comment.MarkAs(MarkKind.Comment);
        _quoted.Enqueue(comment);
        cutter.TakeUnseen(comment);
    }
}
