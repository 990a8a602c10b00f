using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PromptGen.CompilerServices;

/// <summary>The first pass of <see cref="IPrompt.Render"/>, which measures the text.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct LengthSink : IPromptSink
{
    /// <summary>The <see cref="MessageStart"/> of a text that cannot be measured. No length is past it, so it stays.</summary>
    internal const uint Unknown = uint.MaxValue;

    // Both numbers in one field, which the JIT keeps in a register. A length that overflows into the other fails the second pass.
    private ulong _state;

    internal readonly uint Length => (uint)_state;

    internal readonly uint MessageStart => (uint)(_state >> 32);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(string? text)
    {
        // A branch inside the sum would leave the sink's address on the stack, and so the sink in memory.
        var length = (uint)(text?.Length ?? 0);
        _state += length;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteSpan(scoped ReadOnlySpan<char> text) => _state += (uint)text.Length;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteNumber(long number)
    {
        var length = (uint)Digits.Count(number);
        _state += length;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(string role)
    {
        if (Length > MessageStart)
        {
            ulong afterLineBreak = Length + 1;
            _state = (afterLineBreak << 32) | afterLineBreak;
        }
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayConsume()
    {
        _state = (ulong)Unknown << 32;
        return false;
    }
}
