using System.ComponentModel;
using System.Globalization;
using PromptGen.Agents;

namespace PromptGen.CompilerServices;

/// <summary>The sink of a script's text.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct AgentWindow : IPromptSink
{
    private readonly Window _window;

    internal AgentWindow(Window window) => _window = window;

    /// <inheritdoc/>
    public void Write(string? text) => _window.Write(text);

    /// <inheritdoc/>
    public void WriteSpan(scoped ReadOnlySpan<char> text) => _window.Write(text);

    /// <inheritdoc/>
    public void WriteNumber(long number) => _window.Write(number.ToString(CultureInfo.InvariantCulture));

    /// <inheritdoc/>
    public void Begin(string role) => _window.Begin(role);

    /// <inheritdoc/>
    public bool MayConsume() => true;

    /// <summary><c>@messages</c>.</summary>
    public void Add(IEnumerable<PromptMessage>? messages)
    {
        foreach (var message in messages ?? [])
        {
            _window.Add(
                message is { Role: not null, Content: not null } ? message : throw new AgentFault("A message is null, or a part of one is.")
            );
        }
    }
}
