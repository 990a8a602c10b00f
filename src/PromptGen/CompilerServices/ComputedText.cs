using System.ComponentModel;

namespace PromptGen.CompilerServices;

/// <summary>
/// The result of a function on text: a part of a string, or of a <see cref="TextScratch"/>. Like a string, it may be absent.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ComputedText
{
    private readonly ReadOnlyMemory<char> _text;

    internal ComputedText(ReadOnlyMemory<char> text)
    {
        _text = text;
        IsSet = true;
    }

    /// <summary>False where a string would be null.</summary>
    public bool IsSet { get; }

    /// <summary>The characters; none where it is absent.</summary>
    public ReadOnlySpan<char> Span => _text.Span;

    /// <summary>The string as it is, with no copy.</summary>
    public static implicit operator ComputedText(string? text) => text is null ? default : new(text.AsMemory());

    /// <summary>Less the white space at both ends.</summary>
    public ComputedText Trim() => IsSet ? new(_text.Trim()) : this;

    /// <summary>A copy as a string, or null where it is absent.</summary>
    public override string? ToString() => IsSet ? _text.ToString() : null;
}
