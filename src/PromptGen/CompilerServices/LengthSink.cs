using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PromptGen.CompilerServices;

/// <summary>The first pass of <see cref="IPrompt.Render"/>, which measures the text.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct LengthSink : IPromptSink
{
    // Fields, since each property would be one more method to compile before the first render.
    internal long Length;
    internal long MessageStart;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(string? text) => Length += (uint)(text?.Length ?? 0);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteSpan(scoped ReadOnlySpan<char> text) => Length += text.Length;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteNumber(long number) => Length += number is >= 0 and <= 9 ? 1 : Digits(number);

    /// <inheritdoc/>
    public void Begin(string role)
    {
        if (Length > MessageStart)
        {
            Length++;
            MessageStart = Length;
        }
    }

    /// <inheritdoc/>
    public readonly bool MayConsume() => false;

    internal static int Digits(long number)
    {
        var length = number < 0 ? 2 : 1;
        while (number is > 9 or < -9)
        {
            length++;
            number /= 10;
        }

        return length;
    }
}
