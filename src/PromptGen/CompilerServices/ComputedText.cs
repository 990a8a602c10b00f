using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PromptGen.CompilerServices;

/// <summary>
/// The result of a function on text: a part of a string, or of a <see cref="TextScratch"/>. Like a string, it may be absent.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ComputedText
{
    // A string or a char[], or null for an absent text. ReadOnlyMemory would do, and takes several times as long to give its span.
    private readonly object? _owner;
    private readonly int _start;
    private readonly int _length;

    internal ComputedText(char[] buffer, int start, int length)
        : this((object)buffer, start, length) { }

    private ComputedText(object? owner, int start, int length)
    {
        _owner = owner;
        _start = start;
        _length = length;
    }

    /// <summary>False where a string would be null.</summary>
    public bool IsSet => _owner is not null;

    /// <summary>The characters; none where it is absent.</summary>
    public ReadOnlySpan<char> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _owner is string text ? text.AsSpan(_start, _length) : new(Unsafe.As<char[]>(_owner), _start, _length);
    }

    /// <summary>The string as it is, with no copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator ComputedText(string? text) => new(text, 0, text?.Length ?? 0);

    /// <summary>Less the white space at both ends.</summary>
    public ComputedText Trim()
    {
        var fromStart = Span.TrimStart();
        return new(_owner, _start + _length - fromStart.Length, fromStart.TrimEnd().Length);
    }

    /// <summary>A copy as a string, or null where it is absent.</summary>
    public override string? ToString()
    {
        if (_owner is string whole && whole.Length == _length)
        {
            return whole;
        }

        return IsSet ? Span.ToString() : null;
    }
}
