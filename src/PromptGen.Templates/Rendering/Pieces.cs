using System.Runtime.CompilerServices;

namespace PromptGen.Templates;

/// <summary>
/// The output of a rendering, as the strings that it is made of. Each is copied once, and only when all are there,
/// so a rendering that fails has written nothing.
/// </summary>
internal sealed class Pieces
{
    private const int FirstSize = 256;
    private const int LargestKept = 16 * 1024;

    private static readonly object BetweenMessages = new();

    private Piece[] _pieces = new Piece[FirstSize];
    private int _count;
    private int _length;
    private bool _owesLineBreak;
    private bool _isMoreThanText;

    public int Length => _length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(string text)
    {
        if (_owesLineBreak)
        {
            PayLineBreak();
        }

        Add(text, mark: null);
    }

    public void Attach(PromptMedia media)
    {
        if (_owesLineBreak)
        {
            PayLineBreak();
        }

        _isMoreThanText = true;
        Add(media.ToString(), media);
    }

    public void Begin(string role)
    {
        _owesLineBreak = _length > 0;
        Add("", role);
    }

    /// <summary>Gives the current message, which is a spliced one, the parts that it came with.</summary>
    public void Carry(MessageBody body)
    {
        _isMoreThanText |= !body.IsOnlyText;
        Add("", body);
    }

    // A piece past the count is cleared, so its text is null.
    public string ToText() =>
        _count <= 4
            ? string.Concat(_pieces[0].Text, _pieces[1].Text, _pieces[2].Text, _pieces[3].Text)
            : string.Create(_length, this, static (target, self) => self.CopyTo(target));

    public void WriteTo(TextWriter writer)
    {
        var output = new WriterSink(writer);
        if (_isMoreThanText)
        {
            output.NoteMoreThanText();
        }

        foreach (var piece in _pieces.AsSpan(0, _count))
        {
            output.Write(piece.Text);
        }
    }

    public IReadOnlyList<PromptMessage> ToMessages()
    {
        var output = new MessageSink();
        foreach (var (text, mark) in _pieces.AsSpan(0, _count))
        {
            switch (mark)
            {
                case null:
                    output.Write(text);
                    break;
                case string role:
                    output.Begin(role);
                    break;
                case PromptMedia media:
                    PromptValues.Attach(ref output, media);
                    break;
                case MessageBody body:
                    output.Carry(body);
                    break;
            }
        }

        return output.ToMessages();
    }

    public void Clear()
    {
        if (_pieces.Length > LargestKept)
        {
            _pieces = new Piece[FirstSize];
        }
        else
        {
            _pieces.AsSpan(0, _count).Clear();
        }

        _count = 0;
        _length = 0;
        _owesLineBreak = false;
        _isMoreThanText = false;
    }

    // The line break between two messages waits until the second proves not to be empty.
    private void PayLineBreak()
    {
        _owesLineBreak = false;
        Add("\n", BetweenMessages);
    }

    private void CopyTo(Span<char> target)
    {
        foreach (var piece in _pieces.AsSpan(0, _count))
        {
            piece.Text.CopyTo(target);
            target = target[piece.Text.Length..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(string text, object? mark)
    {
        if (_count == _pieces.Length)
        {
            Array.Resize(ref _pieces, 2 * _count);
        }

        _pieces[_count] = new(text, mark);
        _count++;
        _length += text.Length;
    }

    private readonly record struct Piece(string Text, object? Mark);
}
