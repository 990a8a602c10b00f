using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PromptGen.CompilerServices;

/// <summary>The second pass of <see cref="IPrompt.Render"/>, which fills a string of the measured length.</summary>
/// <remarks>
/// Like <c>string.Create</c>, it writes into a new string that nothing else has seen. That method would need a delegate and a
/// span in this struct, and on .NET 8 a struct with a span cannot be a type argument. Every write is checked against the length.
/// It fits two registers, and stays in them because each method is inlined or static.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct StringSink : IPromptSink
{
    // No position is past it, so no message starts after a failure.
    private const int Failed = int.MaxValue;

    private readonly string _text;
    private int _position;
    private int _messageStart;

    /// <summary>Allocates the string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StringSink(LengthSink measured)
    {
        var length = measured.Length;
        var messageStart = measured.MessageStart;
        if (messageStart == LengthSink.Unknown)
        {
            _text = "";
            _messageStart = Failed;
            return;
        }

        // The line break before a last message that stayed empty is left out.
        length -= messageStart > 0 && length == messageStart ? 1u : 0u;
        _text = new string('\0', length > int.MaxValue ? int.MaxValue : (int)length);
    }

    private readonly Span<char> Rest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            MemoryMarshal.CreateSpan(
                ref Unsafe.Add(ref Unsafe.AsRef(in _text.GetPinnableReference()), (uint)_position),
                _text.Length - _position
            );
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(string? text)
    {
        if (text is null)
        {
            return;
        }

        var rest = Rest;
        if ((uint)text.Length <= (uint)rest.Length)
        {
            _position += text.Length;
            text.CopyTo(rest);
        }
        else
        {
            _messageStart = Failed;
        }
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteSpan(scoped ReadOnlySpan<char> text)
    {
        var rest = Rest;
        if ((uint)text.Length <= (uint)rest.Length)
        {
            _position += text.Length;
            text.CopyTo(rest);
        }
        else
        {
            _messageStart = Failed;
        }
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteNumber(long number)
    {
        var length = Digits.Count(number);
        var rest = Rest;
        if (length <= rest.Length)
        {
            Digits.Write(number, rest[..length]);
            _position += length;
        }
        else
        {
            _messageStart = Failed;
        }
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(string role)
    {
        // With no room left, the messages to come are empty or will fail to fit.
        if (_position > _messageStart && _position < _text.Length)
        {
            Write("\n");
            _messageStart = _position;
        }
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayConsume()
    {
        _messageStart = Failed;
        return false;
    }

    /// <summary>
    /// The string. Where a list or a getter changed between the passes, so that it does not fit, the prompt is rendered again in one pass.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly string Finish(IPrompt prompt)
    {
        var endsInText = _messageStart < _position || _messageStart == 0;
        return _position == _text.Length && endsInText ? _text : RenderOnce(prompt);
    }

    private static string RenderOnce(IPrompt prompt)
    {
        using var writer = PooledWriter.Rent();
        prompt.RenderTo(writer);
        return new(writer.Text);
    }
}
