using System.Buffers;
using System.Globalization;
using System.Text;

namespace PromptGen.CompilerServices;

/// <summary>Collects a text of unknown length without allocating. Disposing it gives it back.</summary>
internal sealed class PooledWriter : TextWriter
{
    private const int FirstSize = 4096;

    // A list, since prompts can nest.
    [ThreadStatic]
    private static PooledWriter? s_free;

    // Most texts fit in this, and so need nothing from the shared pool.
    private readonly char[] _first = new char[FirstSize];
    private PooledWriter? _next;
    private char[] _buffer;
    private int _length;

    private PooledWriter()
        : base(CultureInfo.InvariantCulture) => _buffer = _first;

    public override Encoding Encoding => Encoding.Unicode;

    public ReadOnlySpan<char> Text => _buffer.AsSpan(0, _length);

    /// <summary>The prompt had an attachment or a tool call, which text cannot hold.</summary>
    public bool MissesParts { get; set; }

    public static PooledWriter Rent()
    {
        var writer = s_free ?? new();
        s_free = writer._next;
        writer._next = null;
        writer.MissesParts = false;
        return writer;
    }

    public override void Write(char value) => Write([value]);

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(ReadOnlySpan<char> buffer)
    {
        if (buffer.Length > _buffer.Length - _length)
        {
            Grow(checked(_length + buffer.Length));
        }

        buffer.CopyTo(_buffer.AsSpan(_length));
        _length += buffer.Length;
    }

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    protected override void Dispose(bool disposing)
    {
        Replace(_first);
        _length = 0;
        if (s_free != this)
        {
            _next = s_free;
            s_free = this;
        }

        base.Dispose(disposing);
    }

    private void Grow(int length)
    {
        var doubled = (int)Math.Min(2L * length, Array.MaxLength);
        var larger = ArrayPool<char>.Shared.Rent(Math.Max(length, doubled));
        Text.CopyTo(larger);
        Replace(larger);
    }

    private void Replace(char[] buffer)
    {
        if (_buffer != _first)
        {
            ArrayPool<char>.Shared.Return(_buffer);
        }

        _buffer = buffer;
    }
}
