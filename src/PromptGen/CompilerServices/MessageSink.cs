using System.ComponentModel;

namespace PromptGen.CompilerServices;

/// <summary>The sink of <see cref="IPrompt.RenderMessages"/> and <c>RenderDirectives()</c>. It allocates only what it returns.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct MessageSink : IPromptSink
{
    private PooledList<Finished> _finished;
    private PooledList<char> _text;
    private string? _role;
    private List<(int Offset, PromptMedia Media)>? _attachments;
    private MessageBody? _carried;

    // A message that is one string, as a fixed or a spliced one is, needs no copy.
    private string? _only;

    /// <inheritdoc/>
    public void Write(string? text)
    {
        if (_only is null && _text.Items.IsEmpty)
        {
            _only = text;
        }
        else
        {
            WriteSpan(text);
        }
    }

    /// <inheritdoc/>
    public void WriteSpan(scoped ReadOnlySpan<char> text)
    {
        if (!text.IsEmpty)
        {
            _text.Add(_only);
            _text.Add(text);
            _only = null;
        }
    }

    /// <inheritdoc/>
    public void WriteNumber(long number) => PromptValues.Print(ref this, number);

    /// <inheritdoc/>
    public void Begin(string role)
    {
        var content = _only ?? new string(_text.Items);
        if (_role is not null || content.Length > 0)
        {
            var finishedRole = _role ?? "user";
            var body = _attachments is null ? _carried : MessageBody.Split(finishedRole, content, _attachments);
            _finished.Add([new(finishedRole, content, body)]);
        }

        _role = role;
        _only = null;
        _attachments = null;
        _carried = null;
        _text.Clear();
    }

    /// <inheritdoc/>
    public readonly bool MayConsume() => true;

    /// <summary>The messages that are not empty.</summary>
    public IReadOnlyList<PromptMessage> ToMessages() => Finish(keepEmpty: false, static message => message.ToMessage());

    /// <summary>Each message as a directive, named by its role.</summary>
    public IReadOnlyList<PromptDirective> ToDirectives() =>
        Finish(keepEmpty: true, static message => new PromptDirective(message.Role, message.Content));

    /// <summary>Notes that the next text is this attachment's placeholder.</summary>
    internal void MarkAttachment(PromptMedia media)
    {
        _attachments ??= [];
        _attachments.Add((_only?.Length ?? _text.Items.Length, media));
    }

    /// <summary>Gives the current message, which is a spliced one, the parts that it came with.</summary>
    internal void Carry(MessageBody body) => _carried = body;

    private T[] Finish<T>(bool keepEmpty, Func<Finished, T> create)
    {
        Begin("");
        var count = 0;
        foreach (var message in _finished.Items)
        {
            if (keepEmpty || !message.IsEmpty)
            {
                count++;
            }
        }

        var result = count == 0 ? [] : new T[count];
        var next = 0;
        foreach (var message in _finished.Items)
        {
            if (keepEmpty || !message.IsEmpty)
            {
                result[next] = create(message);
                next++;
            }
        }

        _finished.Release();
        _text.Release();
        return result;
    }

    private readonly record struct Finished(string Role, string Content, MessageBody? Body)
    {
        public bool IsEmpty => Content.Length == 0 && Body is null;

        public PromptMessage ToMessage() => Body is null ? new(Role, Content) : new(Body);
    }
}
