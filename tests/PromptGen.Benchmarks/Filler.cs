using System.Globalization;
using System.Runtime.CompilerServices;

namespace PromptGen.Benchmarks;

/// <summary>What is left of a span, for code that is written by hand.</summary>
internal ref struct Filler(Span<char> rest)
{
    private Span<char> _rest = rest;

    public static int Digits(int number) => number is >= 0 and <= 9 ? 1 : number.ToString(CultureInfo.InvariantCulture).Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LengthOf(IReadOnlyList<string> items, int each)
    {
        var length = 0;
        for (int i = 0, count = items.Count; i < count; i++)
        {
            length += each + items[i].Length;
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(string text)
    {
        text.CopyTo(_rest);
        _rest = _rest[text.Length..];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(scoped ReadOnlySpan<char> text)
    {
        text.CopyTo(_rest);
        _rest = _rest[text.Length..];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(char character)
    {
        _rest[0] = character;
        _rest = _rest[1..];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int number)
    {
        number.TryFormat(_rest, out var length, provider: CultureInfo.InvariantCulture);
        _rest = _rest[length..];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddUpper(ReadOnlySpan<char> text) => _rest = _rest[text.ToUpperInvariant(_rest)..];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLower(ReadOnlySpan<char> text) => _rest = _rest[text.ToLowerInvariant(_rest)..];
}
