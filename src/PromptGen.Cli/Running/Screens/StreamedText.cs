using PromptGen.Cli.Running.Models;

namespace PromptGen.Cli.Running.Screens;

/// <summary>Hides keys in a text that comes in pieces. It holds back what may be the start of a key, or half a line break.</summary>
internal sealed class StreamedText(Secrets secrets)
{
    private string _held = "";

    /// <summary>Takes a piece, and gives what can now be shown.</summary>
    public string Add(string piece)
    {
        var text = _held + piece;
        var length = text.EndsWith('\r') ? text.Length - 1 : secrets.SettledLength(text);
        _held = text[length..];
        return secrets.Hide(text[..length]);
    }

    /// <summary>Gives what was held back.</summary>
    public string Finish()
    {
        var rest = secrets.Hide(_held);
        _held = "";
        return rest;
    }
}
