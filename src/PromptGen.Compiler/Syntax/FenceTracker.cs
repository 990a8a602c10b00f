namespace PromptGen.Compiler.Syntax;

/// <summary>Follows fenced code blocks, line by line, at any indentation.</summary>
internal sealed class FenceTracker
{
    private char _marker;
    private int _length;

    /// <summary>Whether the lines read so far leave a block open.</summary>
    public bool IsOpen => _length > 0;

    /// <summary>Reads the next line, and tells whether it is code. Both fences are.</summary>
    public bool Read(string text, Line line)
    {
        var marker = text.At(line.Content);
        var end = line.Content;
        while (marker is '`' or '~' && end < line.End && text[end] == marker)
        {
            end++;
        }

        var length = end - line.Content;
        if (IsOpen)
        {
            if (marker == _marker && length >= _length && text.SkipSpaces(end, line.End) == line.End)
            {
                _length = 0;
            }

            return true;
        }

        // With another backtick after it, a run of backticks opens an inline span.
        if (length >= 3 && (marker == '~' || text.Find("`", end, line.End) < 0))
        {
            _marker = marker;
            _length = length;
        }

        return IsOpen;
    }
}
