using PromptGen.Cli.Output;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace PromptGen.Cli.Running.Screens;

/// <summary>Lets the arrow keys recall earlier answers in Spectre's text prompt, by typing them over what is there.</summary>
internal sealed class RecallingConsole(IAnsiConsole inner, IReadOnlyList<string> earlier) : IAnsiConsole, IAnsiConsoleInput
{
    private static readonly ConsoleKeyInfo Backspace = new('\b', ConsoleKey.Backspace, shift: false, alt: false, control: false);

    private readonly Queue<ConsoleKeyInfo> _pending = new();
    private int _position = earlier.Count;
    private int _typed;

    public Profile Profile => inner.Profile;

    public IAnsiConsoleCursor Cursor => inner.Cursor;

    public IAnsiConsoleInput Input => this;

    public IExclusivityMode ExclusivityMode => inner.ExclusivityMode;

    public RenderPipeline Pipeline => inner.Pipeline;

    /// <summary>Asks a question. The earlier answers come oldest first.</summary>
    public static string Ask(string question, IReadOnlyList<string> earlier)
    {
        // A line break cannot be typed, so an answer that has one is recalled as a line that stands for it.
        var lines = earlier.Select(answer => answer.OnOneLine()).ToList();
        var prompt = new TextPrompt<string>($"[bold]{Markup.Escape(question)}[/]").AllowEmpty();
        var typed = prompt.Show(new RecallingConsole(Terminal.Messages.Rich, lines));
        return earlier.LastOrDefault(answer => answer.OnOneLine() == typed) ?? typed;
    }

    public void Clear(bool home) => inner.Clear(home);

    public void Write(IRenderable renderable) => inner.Write(renderable);

    public void WriteAnsi(Action<AnsiWriter> action) => inner.WriteAnsi(action);

    public bool IsKeyAvailable() => _pending.Count > 0 || Console.KeyAvailable;

    public Task<ConsoleKeyInfo?> ReadKeyAsync(bool intercept, CancellationToken cancellationToken) => Task.FromResult(ReadKey(intercept));

    public ConsoleKeyInfo? ReadKey(bool intercept)
    {
        while (_pending.Count == 0)
        {
            Take(Console.ReadKey(intercept));
        }

        var key = _pending.Dequeue();
        if (key.Key == ConsoleKey.Backspace)
        {
            _typed = Math.Max(_typed - 1, 0);
        }
        else if (!char.IsControl(key.KeyChar))
        {
            _typed++;
        }

        return key;
    }

    private void Take(ConsoleKeyInfo key)
    {
        if (key.Key is not (ConsoleKey.UpArrow or ConsoleKey.DownArrow))
        {
            _pending.Enqueue(key);
            return;
        }

        _position = Math.Clamp(_position + (key.Key == ConsoleKey.UpArrow ? -1 : 1), 0, earlier.Count);
        var recalled = earlier.ElementAtOrDefault(_position) ?? "";
        var letters = recalled.Select(letter => new ConsoleKeyInfo(letter, ConsoleKey.None, shift: false, alt: false, control: false));
        foreach (var next in Enumerable.Repeat(Backspace, _typed).Concat(letters))
        {
            _pending.Enqueue(next);
        }
    }
}
