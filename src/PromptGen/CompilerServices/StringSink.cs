using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PromptGen.CompilerServices;

/// <summary>The second pass of <see cref="IPrompt.Render"/>, which fills a string of the measured length.</summary>
/// <remarks>
/// Like <c>string.Create</c>, it writes into a new string that nothing else has seen. That method would need a delegate and a
/// span in this struct, and on .NET 8 a struct with a span cannot be a type argument. Every write is checked against the length.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct StringSink : IPromptSink
{
    private readonly string _text;
    private int _position;
    private int _messageStart;
    private bool _hasFailed;

    /// <summary>Allocates the string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StringSink(LengthSink measured)
    {
        // The line break before a last message that stayed empty is left out.
        var length = measured.MessageStart > 0 && measured.Length == measured.MessageStart ? measured.Length - 1 : measured.Length;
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

        if (text.TryCopyTo(Rest))
        {
            _position += text.Length;
        }
        else
        {
            _hasFailed = true;
        }
    }

    /// <inheritdoc/>
    public void WriteSpan(scoped ReadOnlySpan<char> text) => Advance(text.TryCopyTo(Rest), text.Length);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteNumber(long number)
    {
        // Most are the numbers of a short list.
        if (number is >= 0 and <= 9 && Rest is { IsEmpty: false } rest)
        {
            rest[0] = (char)('0' + number);
            _position++;
        }
        else
        {
            WriteDigits(number);
        }
    }

    private void WriteDigits(long number)
    {
        // By hand, because asking for any culture loads ICU, which takes longer than all the rest of a first render.
        var length = LengthSink.Digits(number);
        var rest = Rest;
        if (length <= rest.Length)
        {
            rest[0] = '-';
            var first = number < 0 ? 1 : 0;
            for (var i = length - 1; i >= first; i--)
            {
                rest[i] = (char)('0' + Math.Abs(number % 10));
                number /= 10;
            }
        }

        Advance(length <= rest.Length, length);
    }

    /// <inheritdoc/>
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
    public bool MayConsume()
    {
        _hasFailed = true;
        return false;
    }

    /// <summary>
    /// The string. Where a list or a getter changed between the passes, so that it does not fit, the prompt is rendered again in one pass.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly string Finish(IPrompt prompt) =>
        !_hasFailed && _position == _text.Length && (_messageStart != _position || _position == 0)
            ? _text
            : PromptValues.RenderOnce(prompt);

    private void Advance(bool didFit, int length)
    {
        _position += didFit ? length : 0;
        _hasFailed |= !didFit;
    }
}
