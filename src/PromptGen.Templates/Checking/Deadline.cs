namespace PromptGen.Templates;

/// <summary>Ends a check that the limits on size and work have not, or that its caller no longer wants.</summary>
internal sealed class Deadline : IDisposable
{
    public const int Seconds = 10;

    private readonly CancellationTokenSource _source;
    private readonly TimeSpan _time;

    public Deadline(bool isTimed, CancellationToken cancellation)
    {
        _time = isTimed ? TimeSpan.FromSeconds(Seconds) : Timeout.InfiniteTimeSpan;
        _source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _source.CancelAfter(_time);
    }

    public CancellationToken Token => _source.Token;

    /// <summary>Stops the clock for work that does not depend on the text, and then starts it anew.</summary>
    public void Except(Action work)
    {
        _source.CancelAfter(Timeout.InfiniteTimeSpan);
        work();
        _source.CancelAfter(_time);
    }

    public void Dispose() => _source.Dispose();
}
