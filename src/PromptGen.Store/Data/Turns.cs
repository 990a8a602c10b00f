using System.Threading.Channels;

namespace PromptGen.Data;

/// <summary>A lock that can be held across an await, and is given in the order asked for. It needs no disposing.</summary>
internal sealed class Turns
{
    private readonly Channel<bool> _taken = Channel.CreateBounded<bool>(1);

    public async Task<IDisposable> TakeAsync(CancellationToken cancellation)
    {
        await _taken.Writer.WriteAsync(true, cancellation);
        return new Turn(_taken.Reader);
    }

    private sealed class Turn(ChannelReader<bool> taken) : IDisposable
    {
        public void Dispose() => taken.TryRead(out _);
    }
}
