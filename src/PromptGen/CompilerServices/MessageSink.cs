using System.ComponentModel;

namespace PromptGen.CompilerServices;

/// <summary>The sink of <see cref="IPrompt.RenderMessages"/> and <c>RenderDirectives()</c>. It allocates only what it returns.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct MessageSink : IPromptSink
{
    private PooledList<(string Role, string Content)> _finished;
    private PooledList<char> _text;
    private string? _role;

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
            _finished.Add([(_role ?? "user", content)]);
        }

        _role = role;
        _only = null;
        _text.Clear();
    }

    /// <inheritdoc/>
    public readonly bool MayConsume() => true;

    /// <summary>The messages that are not empty.</summary>
    public IReadOnlyList<PromptMessage> ToMessages() =>
        Finish(keepEmpty: false, static (role, content) => new PromptMessage(role, content));

    /// <summary>Each message as a directive, named by its role.</summary>
    public IReadOnlyList<PromptDirective> ToDirectives() =>
        Finish(keepEmpty: true, static (name, arguments) => new PromptDirective(name, arguments));

    private T[] Finish<T>(bool keepEmpty, Func<string, string, T> create)
    {
        Begin("");
        var count = 0;
        foreach (var (_, content) in _finished.Items)
        {
            if (keepEmpty || content.Length > 0)
            {
                count++;
            }
        }

        var result = count == 0 ? [] : new T[count];
        var next = 0;
        foreach (var (role, content) in _finished.Items)
        {
            if (keepEmpty || content.Length > 0)
            {
                result[next] = create(role, content);
                next++;
            }
        }

        _finished.Release();
        _text.Release();
        return result;
    }
}
