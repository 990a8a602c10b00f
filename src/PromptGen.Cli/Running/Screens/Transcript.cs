using System.Text;
using PromptGen.Cli.Output;

namespace PromptGen.Cli.Running.Screens;

/// <summary>Where the answers go: to standard output or, with <c>-o</c>, to a file and to the terminal if there is one.</summary>
internal sealed class Transcript(string? path)
{
    private readonly StringBuilder _text = new();
    private readonly Terminal? _shownOn = path is null ? Terminal.Results : TerminalOrNone;
    private bool _isInAnswer;

    private static Terminal? TerminalOrNone => Console.IsErrorRedirected ? null : Terminal.Messages;

    private bool IsDevice => path is not null && (path.HasAt(0, "/dev/") || path.HasAt(0, "/proc/"));

    /// <summary>Adds to the present answer, or starts one.</summary>
    public void Write(string text)
    {
        if (text.Length == 0)
        {
            return;
        }

        var gap = _isInAnswer || _text.Length == 0 ? "" : "\n";
        _isInAnswer = true;
        _text.Append(gap).Append(text);
        _shownOn?.Write(gap + Harmless.Text(text));
    }

    public void EndAnswer()
    {
        if (_isInAnswer && _text[^1] != '\n')
        {
            Write("\n");
        }

        _isInAnswer = false;
    }

    /// <summary>As <see cref="Save"/>, but not for a device or a pipe, which would get the answers again each time.</summary>
    public void SaveSoFar()
    {
        if (!IsDevice && _text.Length > 0)
        {
            Save();
        }
    }

    /// <summary>Writes the answers to the file, if there is one. Where that fails they are printed, since they were paid for.</summary>
    public void Save()
    {
        if (path is null)
        {
            return;
        }

        var text = _text.ToString();
        try
        {
            UserFiles.Write(path, IsDevice ? Harmless.Text(text) : text);
        }
        catch (Failure) when (_shownOn is null)
        {
            Terminal.Results.Write(Harmless.Text(text));
            throw;
        }
    }
}
