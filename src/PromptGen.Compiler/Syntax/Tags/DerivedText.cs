using System.Text;

namespace PromptGen.Compiler.Syntax.Tags;

/// <summary>Builds a text out of pieces of a file, and remembers where each came from.</summary>
internal sealed class DerivedText(SourceFile origin)
{
    private readonly StringBuilder _text = new();

    // From each of these offsets on, the text runs in step with the origin, this far behind it.
    private readonly List<int> _starts = [0];
    private readonly List<int> _shifts = [0];

    public void Append(int start, int end)
    {
        MoveTo(start);
        _text.Append(origin.Text, start, end - start);
    }

    /// <summary>Adds a character that the origin spells, in some way, at <paramref name="offset"/>.</summary>
    public void Append(char c, int offset)
    {
        MoveTo(offset);
        _text.Append(c);
    }

    /// <summary>The whole text, as a span whose parts are reported in the origin.</summary>
    public Span Finish()
    {
        var starts = _starts;
        var shifts = _shifts;
        var file = origin.Derive(_text.ToString(), offset =>
        {
            var found = starts.BinarySearch(offset);
            var piece = found < 0 ? ~found - 1 : found;
            return offset + shifts[piece];
        });
        return file.Span(0, file.Text.Length);
    }

    private void MoveTo(int offset)
    {
        if (_starts[^1] == _text.Length)
        {
            _shifts[^1] = offset - _text.Length;
        }
        else if (_shifts[^1] != offset - _text.Length)
        {
            _starts.Add(_text.Length);
            _shifts.Add(offset - _text.Length);
        }
    }
}
