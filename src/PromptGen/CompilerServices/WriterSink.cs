using System.ComponentModel;

namespace PromptGen.CompilerServices;

/// <summary>The sink of <see cref="IPrompt.RenderTo"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct WriterSink : IPromptSink
{
    private readonly TextWriter _writer;
    private bool _hasText;
    private bool _owesLineBreak;

    /// <summary>Writes to <paramref name="writer"/>.</summary>
    public WriterSink(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        _writer = writer;
    }

    /// <inheritdoc/>
    public void Write(string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            Prepare().Write(text);
        }
    }

    /// <inheritdoc/>
    public void WriteSpan(scoped ReadOnlySpan<char> text)
    {
        if (!text.IsEmpty)
        {
            Prepare().Write(text);
        }
    }

    /// <inheritdoc/>
    public void WriteNumber(long number) => PromptValues.Print(ref this, number);

    /// <inheritdoc/>
    public void Begin(string role) => _owesLineBreak = _hasText;

    /// <inheritdoc/>
    public readonly bool MayConsume() => true;

    /// <summary>Tells a prompt that includes this one that the text is not all of it.</summary>
    internal readonly void NoteMoreThanText()
    {
        if (_writer is PooledWriter including)
        {
            including.MissesParts = true;
        }
    }

    // The line break between two messages waits until the second proves not to be empty.
    private TextWriter Prepare()
    {
        if (_owesLineBreak)
        {
            _writer.Write('\n');
        }

        _hasText = true;
        _owesLineBreak = false;
        return _writer;
    }
}
