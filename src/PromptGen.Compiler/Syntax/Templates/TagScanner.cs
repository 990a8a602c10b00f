using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>Finds the tags of a template in one pass, and reports those that have no end.</summary>
internal sealed class TagScanner(ParseContext context, TemplateLanguage language)
{
    private readonly string _text = context.File.Text;
    private readonly int _end = context.Body.End;
    private readonly Finder _finder = new(context.Body);
    private readonly List<Tag> _tags = [];

    // The quotes of which one was found to have no partner, so that none is searched for again.
    private readonly HashSet<char> _unpaired = [];

    public List<Tag> Scan()
    {
        for (var at = NextOpener(context.Body.Start); at >= 0; at = NextOpener(_tags[^1].Span.End))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var tag = ReadTag(at);
            var word = tag is { Kind: TagKind.Statement, IsClosed: true } ? tag.Code.Text : "";
            if (word == "raw")
            {
                AddRaw(tag);
            }
            else
            {
                _tags.Add(word == "comment" && language.HasCommentTags ? ReadComment(tag) : tag);
            }
        }

        return _tags;
    }

    private bool IsOpener(int at) =>
        _text[at] == '{' && at + 1 < _end && (_text[at + 1] is '{' or '%' || (_text[at + 1] == '#' && !language.HasCommentTags));

    private int NextOpener(int from)
    {
        var at = _finder.Next("{", from);
        while (at >= 0 && !IsOpener(at))
        {
            at = _finder.Next("{", at + 1);
        }

        return at;
    }

    private bool IsSpaceMark(int at) => at < _end && language.SpaceMarks.Contains(_text[at]);

    private int SkipWhiteSpace(int at)
    {
        while (at < _end && char.IsWhiteSpace(_text[at]))
        {
            at++;
        }

        return at;
    }

    private Tag ReadTag(int at)
    {
        var start = IsSpaceMark(at + 2) ? at + 3 : at + 2;
        var (kind, closer) = _text[at + 1] switch
        {
            '{' => (TagKind.Print, "}}"),
            '#' => (TagKind.Silent, "#}"),
            _ when language.HasCommentTags && _text.At(SkipWhiteSpace(start)) == '#' => (TagKind.Silent, "%}"),
            _ => (TagKind.Statement, "%}"),
        };
        var stop = kind == TagKind.Silent ? _finder.Next(closer, start) : FindCloser(closer, start);
        if (stop >= 0 && stop + 2 <= _end && _text.HasAt(stop, closer))
        {
            return Closed(kind, at, start, stop);
        }

        var opener = context.File.Span(at, at + 2);
        context.Report(
            Rules.Unclosed,
            opener,
            $"This {opener.Quoted()} is never closed. End it with '{closer}'. {TemplateLanguage.Escape}"
        );
        var end = stop < 0 ? _end : stop;
        var lineBreak = _text.Find("\n", start, end);
        return new(kind, opener with { End = end }, context.File.Span(start, lineBreak < 0 ? end : lineBreak).Trim()) { IsClosed = false };
    }

    private Tag Closed(TagKind kind, int at, int start, int closer)
    {
        var codeEnd = closer > start && IsSpaceMark(closer - 1) ? closer - 1 : closer;
        return new(kind, context.File.Span(at, closer + 2), context.File.Span(start, codeEnd).Trim())
        {
            TrimsBefore = start > at + 2 && _text[at + 2] == '-',
            TrimsAfter = codeEnd < closer && _text[codeEnd] == '-',
        };
    }

    // Stops at the closer or at the next opener, outside quotes.
    private int FindCloser(string closer, int at)
    {
        while (at < _end && !_text.HasAt(at, closer) && !IsOpener(at))
        {
            var opensString = _text[at] is '"' or '\'' && !_unpaired.Contains(_text[at]) && !IsApostrophe(at);
            at = opensString ? SkipString(at) : at + 1;
        }

        return at;
    }

    private bool IsApostrophe(int at) => _text[at] == '\'' && _text[at - 1].IsWordPart() && _text.At(at + 1).IsWordPart();

    private int SkipString(int start)
    {
        for (var at = start + 1; at < _end; at += _text[at] == '\\' ? 2 : 1)
        {
            if (_text[at] == _text[start])
            {
                return at + 1;
            }
        }

        _unpaired.Add(_text[start]);
        return start + 1;
    }

    // The next tag that holds one word and nothing else. What is between such tags need not be valid.
    private Tag? NextBareTag(int from)
    {
        for (var at = _finder.Next("{%", from); at >= 0; at = _finder.Next("{%", at + 2))
        {
            var start = IsSpaceMark(at + 2) ? at + 3 : at + 2;
            var after = SkipWhiteSpace(_text.SkipName(SkipWhiteSpace(start), _end));
            var closer = IsSpaceMark(after) ? after + 1 : after;
            if (closer + 2 <= _end && _text.HasAt(closer, "%}"))
            {
                return Closed(TagKind.Silent, at, start, closer);
            }
        }

        return null;
    }

    private void AddRaw(Tag opener)
    {
        var closer = NextBareTag(opener.Span.End);
        while (closer is not null && closer.Code.Text != "endraw")
        {
            closer = NextBareTag(closer.Span.End);
        }

        if (closer is null)
        {
            _tags.Add(Unclosed(opener));
            return;
        }

        _tags.Add(opener with { Kind = TagKind.Silent, TrimsAfter = opener.TrimsAfter && language.TrimsRawText });
        _tags.Add(closer with { TrimsBefore = closer.TrimsBefore && language.TrimsRawText });
    }

    private Tag ReadComment(Tag opener)
    {
        var depth = 1;
        for (var tag = NextBareTag(opener.Span.End); tag is not null; tag = NextBareTag(tag.Span.End))
        {
            depth += tag.Code.Text == "comment" ? 1 : 0;
            depth -= tag.Code.Text == "endcomment" ? 1 : 0;
            if (depth == 0)
            {
                return tag with { Span = opener.Span.To(tag.Span), TrimsBefore = opener.TrimsBefore };
            }
        }

        return Unclosed(opener);
    }

    private Tag Unclosed(Tag opener)
    {
        context.Report(
            Rules.Unclosed,
            opener.Span,
            $"{opener.Span.Quoted()} is never closed. Add '{{% end{opener.Code.Text} %}}' where it ends."
        );
        return new(TagKind.Silent, opener.Span with { End = _end }, opener.Code) { IsClosed = false };
    }
}
