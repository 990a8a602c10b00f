using System.Runtime.CompilerServices;

namespace PromptGen.CompilerServices;

/// <summary>Prints whole numbers, since asking for any culture loads ICU, which takes longer than all the rest of a first render.</summary>
internal static class Digits
{
    /// <summary>How many characters the number has, with its sign. Most are the numbers of a short list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count(long number) => number is >= 0 and <= 9 ? 1 : CountMany(number);

    /// <summary>Fills a span of the length that <see cref="Count"/> gave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(long number, Span<char> text)
    {
        if (text.Length == 1)
        {
            text[0] = (char)('0' + number);
        }
        else
        {
            WriteMany(number, text);
        }
    }

    private static int CountMany(long number)
    {
        var length = number < 0 ? 2 : 1;
        while (number is > 9 or < -9)
        {
            length++;
            number /= 10;
        }

        return length;
    }

    private static void WriteMany(long number, Span<char> text)
    {
        text[0] = '-';
        var first = number < 0 ? 1 : 0;
        for (var i = text.Length - 1; i >= first; i--)
        {
            text[i] = (char)('0' + Math.Abs(number % 10));
            number /= 10;
        }
    }
}
