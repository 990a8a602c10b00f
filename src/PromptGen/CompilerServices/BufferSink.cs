using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PromptGen.CompilerServices;

/// <summary>The only pass of <see cref="IPrompt.Render"/> for a prompt with functions, which measuring would run twice.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct BufferSink() : IPromptSink
{
    private readonly PooledWriter _buffer = PooledWriter.Rent();
    private int _messageStart;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Write(string? text) => _buffer.Write(text.AsSpan());

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void WriteSpan(scoped ReadOnlySpan<char> text) => _buffer.Write(text);

    /// <inheritdoc/>
    public void WriteNumber(long number) => PromptValues.Print(ref this, number);

    /// <inheritdoc/>
    public void Begin(string role)
    {
        if (_buffer.Text.Length > _messageStart)
        {
            Write("\n");
            _messageStart = _buffer.Text.Length;
        }
    }

    /// <inheritdoc/>
    public readonly bool MayConsume() => true;

    /// <summary>The string. A rendering that throws leaves the buffer to the garbage collector.</summary>
    public readonly string Finish()
    {
        // The line break before a last message that stayed empty is left out.
        var written = _buffer.Text;
        var text = new string(_messageStart > 0 && _messageStart == written.Length ? written[..^1] : written);
        _buffer.Return();
        return text;
    }
}
