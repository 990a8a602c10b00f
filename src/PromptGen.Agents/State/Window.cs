using System.Text;

namespace PromptGen.Agents;

/// <summary>The messages that the next run sends.</summary>
internal sealed class Window
{
    private const int MostCharacters = 64 * 1024 * 1024;
    private const string FirstRole = "user";

    private readonly List<PromptMessage> _finished = [];
    private readonly StringBuilder _text = new();
    private string _role = FirstRole;
    private long _characters;

    /// <summary>The text since the last role line.</summary>
    public string Text => _text.ToString();

    public IReadOnlyList<PromptMessage> Messages => _text.Length == 0 ? [.. _finished] : [.. _finished, new(_role, Text)];

    public void Write(ReadOnlySpan<char> text)
    {
        Spend(text.Length);
        _text.Append(text);
    }

    public void Begin(string role)
    {
        if (_text.Length > 0)
        {
            _finished.Add(new(_role, Text));
        }

        _text.Clear();
        _role = role;
    }

    /// <summary>Adds a finished message as it is, with its tool calls and images.</summary>
    public void Add(PromptMessage message)
    {
        Spend(message.Content.Length + 1);
        Begin(FirstRole);
        var role = message.Role.ToLowerInvariant();
        _finished.Add(role == message.Role ? message : message with { Role = role });
    }

    public void Clear()
    {
        Begin(FirstRole);
        _finished.Clear();
        _characters = 0;
    }

    private void Spend(int characters)
    {
        _characters += characters;
        if (_characters > MostCharacters)
        {
            throw new AgentFault("The window passes the limit of 64 MiB of text. Empty it with '@effect context clear'.");
        }
    }
}
