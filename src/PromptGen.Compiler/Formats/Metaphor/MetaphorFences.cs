using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Metaphor;

/// <summary>Follows the fenced code of one file, and checks that it stays inside its block.</summary>
internal sealed class MetaphorFences(ParseContext context)
{
    private readonly SourceFile _file = context.File;
    private FenceTracker _tracker = new();
    private Line _opener;
    private int _leastSpaces;
    private bool _isReported;
    private bool _hasUnclosed;

    private Span Opener => _file.Span(_opener.Content, _opener.End).Trim();

    /// <summary>Reads a line outside code, and tells whether it opens a fence.</summary>
    public bool Open(Line line, Margin margin, int textColumn)
    {
        _opener = line;
        _leastSpaces = Math.Min(margin.Width, textColumn);
        _isReported = margin.HasTab;
        return _tracker.Read(_file.Text, line);
    }

    /// <summary>The line as code, or null where no fence holds it.</summary>
    public CodeLine? Continue(Line line)
    {
        if (!_tracker.IsOpen)
        {
            return null;
        }

        if (line.IsBlank)
        {
            return new(_file.Span(line.End, line.End), 0);
        }

        // A tab after the block's own indentation belongs to the code, as in a makefile.
        var start = line.Start;
        while (_file.Text[start] == ' ')
        {
            start++;
        }

        if (start - line.Start < _leastSpaces && !_isReported)
        {
            if (!IsEverClosed())
            {
                context.Report(
                    Rules.Unclosed,
                    Opener,
                    $"This code fence is still open where its block ends, at {_file.Span(start, start).SeenFrom(Opener)}. "
                        + "Close it with a fence that is at least as long."
                );
                _tracker = new();
                _hasUnclosed = true;
                return null;
            }

            ReportOutdent(line, hasTab: start < line.Content);
        }

        _tracker.Read(_file.Text, line);
        return new(_file.Span(start, line.End), start - line.Start);
    }

    private void ReportOutdent(Line line, bool hasTab)
    {
        var span = _file.Span(line.Start, line.Indent > 0 ? line.Content : line.End);
        _isReported = true;
        context.Report(
            Rules.WrongIndentation,
            span,
            hasTab
                ? $"This line of code starts with a tab. Indent it by {_leastSpaces} spaces, as its block is; tabs may follow those."
                : $"This line is in the code fence of {Opener.SeenFrom(span)}, but is indented less than its block. "
                    + $"Indent the code by at least {_leastSpaces} spaces, or close the fence before this line."
        );
    }

    // Only one search may run to the end of the file, or many open fences would take quadratic time.
    private bool IsEverClosed()
    {
        var ahead = new FenceTracker();
        return !_hasUnclosed && Lines.Of(_file.Text, _opener.Start).Any(line => ahead.Read(_file.Text, line) && !ahead.IsOpen);
    }
}
