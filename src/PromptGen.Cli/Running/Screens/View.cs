using PromptGen.Cli.Output;

namespace PromptGen.Cli.Running.Screens;

/// <summary>What one call or log shows. It is shown as it comes once it has the screen's turn, and kept until then.</summary>
internal sealed class View(Screen screen, CancellationToken cancellation) : IAsyncDisposable
{
    private readonly StreamedText _answer = new(screen.Secrets);
    private readonly Queue<Action> _waiting = new();
    private bool _hasTurn;

    public void Answer(string piece) => Show(() => screen.Transcript.Write(_answer.Add(piece)));

    public void EndAnswer()
    {
        Show(() => screen.Transcript.Write(_answer.Finish()));
        Show(screen.Transcript.EndAnswer);
    }

    public void Log(string text) => Show(() => Terminal.Results.Line(screen.Safe(text)));

    public void Progress(string text) => Show(() => screen.Progress(text));

    public void Warn(string text) => Show(() => screen.Warn(text));

    public async ValueTask DisposeAsync()
    {
        if (!_hasTurn)
        {
            await screen.Turn.WaitAsync(cancellation);
            _hasTurn = true;
        }

        try
        {
            // What is still held back of a broken answer may be most of a key, so it stays unshown.
            Show(screen.Transcript.EndAnswer);
        }
        finally
        {
            screen.Turn.Release();
        }
    }

    private void Show(Action write)
    {
        _waiting.Enqueue(write);
        _hasTurn = _hasTurn || screen.Turn.Wait(0, CancellationToken.None);
        while (_hasTurn && _waiting.TryDequeue(out var next))
        {
            next();
        }
    }
}
