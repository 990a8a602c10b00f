using PromptGen.Shared;

namespace PromptGen.CompilerServices;

public sealed partial class TextScratch
{
    /// <summary>The text or, if it is longer than <paramref name="length"/>, its start and the ending.</summary>
    public ComputedText Shorten(ComputedText text, int length, ComputedText ending)
    {
        if (text.Span.Length <= length)
        {
            return text;
        }

        var output = new Sink(this);
        LiquidText.WriteShortened(ref output, text.Span, length, ending.Span);
        return FinishFor(text);
    }

    /// <summary>The date in a format of strftime codes; absent for null.</summary>
    public ComputedText Date(DateTimeOffset? value, string format)
    {
        if (value is not { } moment)
        {
            return default;
        }

        var output = new Sink(this);
        Strftime.Write(ref output, moment, format);
        return Finish();
    }

    /// <inheritdoc cref="Date(DateTimeOffset?, string)"/>
    public ComputedText Date(DateTime? value, string format) =>
        value switch
        {
            null => default,
            { Kind: DateTimeKind.Local } local => Date(new DateTimeOffset(local), format),
            { } other => Date(new DateTimeOffset(other, TimeSpan.Zero), format),
        };

    /// <inheritdoc cref="Date(DateTimeOffset?, string)"/>
    public ComputedText Date(DateOnly? value, string format) => Date(value?.ToDateTime(TimeOnly.MinValue), format);
}
