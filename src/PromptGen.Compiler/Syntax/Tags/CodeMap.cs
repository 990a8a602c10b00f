namespace PromptGen.Compiler.Syntax.Tags;

/// <summary>
/// Finds fenced blocks and inline code spans. It reads along with a parser, which asks about offsets in rising order,
/// so that a backtick in a comment or a tag opens nothing.
/// </summary>
internal sealed class CodeMap(Span body)
{
    private readonly string _text = body.File.Text;

    // The runs of backticks in the current paragraph, by length.
    private Dictionary<int, Queue<int>> _runs = [];
    private int _paragraphEnd;
    private int _at = body.Start;
    private Span? _latest;

    /// <summary>Whether the code that was found last is a fenced block.</summary>
    public bool IsFenced { get; private set; }

    /// <summary>Reads on to <paramref name="offset"/>, and gives the block or span, with its delimiters, that holds it.</summary>
    public Span? ReadTo(int offset)
    {
        while (_at <= offset && _at < body.End)
        {
            var block = ReadFenced();
            var found = block ?? ReadInline();
            IsFenced = found is null ? IsFenced : block is not null;
            _latest = found ?? _latest;
        }

        return _latest is { } code && code.Start <= offset && offset < code.End ? code : null;
    }

    /// <summary>Passes over text that will not be rendered.</summary>
    public void SkipTo(int offset) => _at = Math.Max(_at, offset);

    private Span? ReadFenced()
    {
        if (_at != body.Start && _text[_at - 1] != '\n')
        {
            return null;
        }

        var opener = Lines.At(_text, _at);
        var fences = new FenceTracker();
        if (!fences.Read(_text, AfterMarkers(opener)))
        {
            return null;
        }

        var isQuoted = _text[opener.Content] == '>';
        _at = opener.Next;
        while (fences.IsOpen && _at < body.End)
        {
            var line = Lines.At(_text, _at);
            if (isQuoted && _text.At(line.Content) != '>')
            {
                break;
            }

            fences.Read(_text, isQuoted ? AfterMarkers(line) : line);
            _at = line.Next;
        }

        return body.File.Span(opener.Start, _at);
    }

    private Span? ReadInline()
    {
        var start = _at;
        if (_text[start] != '`')
        {
            _at += _text[start] == '\\' && _text.At(start + 1) is '`' or '\\' ? 2 : 1;
            return null;
        }

        if (start >= _paragraphEnd)
        {
            IndexParagraph(start);
        }

        _at = EndOfRun(start);
        var length = _at - start;
        while (_runs.TryGetValue(length, out var runs) && runs.Count > 0)
        {
            var closer = runs.Dequeue();
            if (closer >= _at)
            {
                _at = closer + length;
                return body.File.Span(start, _at);
            }
        }

        return null;
    }

    private void IndexParagraph(int start)
    {
        var paragraph = Lines.Of(_text, start).TakeWhile((line, index) => index == 0 || (line.Start < body.End && !EndsParagraph(line)));
        _paragraphEnd = paragraph.Last().End;
        _runs = [];
        var at = _text.IndexOf('`', start, _paragraphEnd - start);
        while (at >= 0)
        {
            var end = EndOfRun(at);
            var length = end - at;
            if (!_runs.TryGetValue(length, out var runs))
            {
                runs = new();
                _runs[length] = runs;
            }

            runs.Enqueue(at);
            at = _text.IndexOf('`', end, _paragraphEnd - end);
        }
    }

    // A line that starts with a tag ends one too, so that two stray backticks cannot hide a role line between them.
    private bool EndsParagraph(Line line) =>
        line.IsBlank
        || _text[line.Content] is '#' or '|' or '@'
        || _text.HasAt(line.Content, "<%")
        || AfterMarkers(line) != line
        || new FenceTracker().Read(_text, line);

    private int EndOfRun(int at)
    {
        while (_text.At(at) == '`')
        {
            at++;
        }

        return at;
    }

    // The line less the markers of quotes and list items.
    private Line AfterMarkers(Line line)
    {
        while (true)
        {
            var end = line.Content;
            while (_text.At(end) is >= '0' and <= '9')
            {
                end++;
            }

            var hasMarker = end > line.Content ? _text.At(end) is '.' or ')' : _text.At(end) is '-' or '*' or '+';
            var isItem = hasMarker && _text.At(end + 1) is ' ' or '\t';
            if (!isItem && _text.At(line.Content) != '>')
            {
                return line;
            }

            line = line with { Content = _text.SkipSpaces(end + 1, line.End) };
        }
    }
}
