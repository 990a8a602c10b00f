using System.Buffers;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PromptGen.CompilerServices;

/// <summary>
/// Holds the results of the functions in one rendering, in rented memory, so that they allocate nothing.
/// One result is written at a time, from arguments that are finished. All stay valid until this is disposed.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class TextScratch : IDisposable
{
    private const int FirstSize = 4096;

    // A list, since prompts can nest.
    [ThreadStatic]
    private static TextScratch? s_free;

    private readonly List<char[]> _rented = [];
    private readonly char[] _first = new char[FirstSize];
    private TextScratch? _next;
    private char[] _buffer;
    private int _start;
    private int _end;

    private TextScratch() => _buffer = _first;

    /// <summary>Takes this thread's own.</summary>
    public static TextScratch Rent()
    {
        var scratch = s_free ?? new();
        s_free = scratch._next;
        scratch._next = null;
        return scratch;
    }

    /// <summary>Adds to the result that is being written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(scoped ReadOnlySpan<char> text) => text.CopyTo(Extend(text.Length));

    /// <summary>Ends the result that is being written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComputedText Finish()
    {
        var result = new ComputedText(_buffer, _start, _end - _start);
        _start = _end;
        return result;
    }

    /// <summary>Gives it back.</summary>
    public void Dispose()
    {
        if (_buffer != _first)
        {
            _rented.ForEach(static array => ArrayPool<char>.Shared.Return(array));
            _rented.Clear();
            _buffer = _first;
        }

        _start = 0;
        _end = 0;
        var free = s_free;
        if (free != this)
        {
            _next = free;
            s_free = this;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<char> Extend(int length)
    {
        if (length > _buffer.Length - _end)
        {
            MoveToLargerBuffer(length);
        }

        _end += length;
        return _buffer.AsSpan(_end - length, length);
    }

    // The finished results stay where they are.
    private void MoveToLargerBuffer(int room)
    {
        var open = _buffer.AsSpan(_start, _end - _start);
        var doubled = (int)Math.Min(2L * _buffer.Length, Array.MaxLength);
        var larger = ArrayPool<char>.Shared.Rent(Math.Max(checked(open.Length + room), doubled));
        open.CopyTo(larger);
        _rented.Add(larger);
        _buffer = larger;
        _start = 0;
        _end = open.Length;
    }

    private readonly struct Sink(TextScratch scratch) : IPromptSink
    {
        public void Write(string? text) => scratch.Append(text);

        public void WriteSpan(scoped ReadOnlySpan<char> text) => scratch.Append(text);

        public void WriteNumber(long number) => throw new NotSupportedException();

        public void Begin(string role) => throw new NotSupportedException();

        public bool MayConsume() => true;
    }
}
