using PromptGen.Cli.Output;
using PromptGen.Cli.Running.Models;

namespace PromptGen.Cli.Running.Screens;

/// <summary>Shows all that comes from a model, made harmless and with no key in it. Calls that run together take turns.</summary>
internal sealed class Screen(Secrets secrets, Transcript transcript, Keyboard? keyboard) : IDisposable
{
    private const int LongestProgress = 200;

    public Secrets Secrets { get; } = secrets.WithoutWords;

    public Transcript Transcript => transcript;

    /// <summary>Null where there is no terminal to ask on.</summary>
    public Keyboard? Keyboard => keyboard;

    /// <summary>Held by whoever is showing an answer or asking a question.</summary>
    public SemaphoreSlim Turn { get; } = new(1);

    public View Open(CancellationToken cancellation) => new(this, cancellation);

    public string Safe(string text) => Harmless.Text(Secrets.Hide(text));

    /// <summary>A line about what is going on, which only a terminal gets.</summary>
    public void Progress(string text)
    {
        if (!Console.IsErrorRedirected)
        {
            Terminal.Messages.Line(Harmless.ExactLine(Secrets.Hide(text).ReplaceLineEndings(" ").Clipped(LongestProgress)), "dim");
        }
    }

    public void Warn(string text) => Terminal.Messages.Line($"promptgen: warning: {Safe(text)}");

    /// <summary>Runs something that prints or waits for input, while nothing else is shown.</summary>
    public async Task<T> AloneAsync<T>(Func<T> use, CancellationToken cancellation)
    {
        await Turn.WaitAsync(cancellation);
        try
        {
            // A read from the console cannot be cancelled, so it is left behind.
            return await Task.Run(use, cancellation).WaitAsync(cancellation);
        }
        finally
        {
            Turn.Release();
        }
    }

    public void Dispose() => Turn.Dispose();
}
