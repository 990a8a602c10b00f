using PromptGen.Shared;

namespace PromptGen.CompilerServices;

// A function of an absent text is absent.
public sealed partial class TextScratch
{
    /// <summary>The text with its first <paramref name="capitals"/> characters in capitals, and the rest in small letters.</summary>
    public ComputedText ChangeCase(ComputedText text, int capitals)
    {
        var source = text.Span;
        TextFunctions.ChangeCase(source, Extend(source.Length), capitals);
        return FinishFor(text);
    }

    /// <summary>At most <paramref name="length"/> characters, of which the last is an ellipsis if any were cut.</summary>
    public ComputedText Truncate(ComputedText text, int length)
    {
        if (text.Span.Length <= length)
        {
            return text;
        }

        var output = new Sink(this);
        TextFunctions.WriteTruncated(ref output, text.Span, length);
        return FinishFor(text);
    }

    /// <summary>The text with spaces before each line that is not empty.</summary>
    public ComputedText Indent(ComputedText text, int spaces)
    {
        var output = new Sink(this);
        Layout.WriteFilledLinesIndented(ref output, text.Span, spaces);
        return FinishFor(text);
    }

    /// <summary>The text with the characters that mean something in XML as entities.</summary>
    public ComputedText Xml(ComputedText text)
    {
        var output = new Sink(this);
        TextFunctions.WriteXml(ref output, text.Span);
        return FinishFor(text);
    }

    /// <summary>The text with another after it.</summary>
    public ComputedText Lengthen(ComputedText text, ComputedText more)
    {
        if (!text.IsSet || text.Span.IsEmpty)
        {
            return text.IsSet && more.IsSet ? more : text;
        }

        // The latest result grows where it is, so that a loop which adds to it takes linear time.
        if (_buffer.AsSpan(0, _end).Overlaps(text.Span, out var start) && start + text.Span.Length == _end)
        {
            _start = start;
        }
        else
        {
            Append(text.Span);
        }

        Append(more.Span);
        return Finish();
    }

    /// <summary>Adds a JSON string, or <c>null</c>.</summary>
    public void AppendJson(ComputedText text)
    {
        var output = new Sink(this);
        if (text.IsSet)
        {
            TextFunctions.WriteJson(ref output, text.Span);
        }
        else
        {
            Append("null");
        }
    }

    private ComputedText FinishFor(ComputedText argument) => argument.IsSet ? Finish() : default;
}
