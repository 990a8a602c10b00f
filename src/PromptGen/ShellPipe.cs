using System.Text;

namespace PromptGen;

/// <summary>Collects one output of a command, up to a limit, so that the command never waits on a full pipe.</summary>
internal sealed class ShellPipe
{
    private readonly List<byte> _bytes = [];
    private readonly Stream _stream;
    private readonly int _maxBytes;
    private readonly Thread _reader;
    private volatile bool _isOverLimit;
    private volatile IOException? _failure;

    public ShellPipe(Stream stream, int maxBytes)
    {
        _stream = stream;
        _maxBytes = maxBytes;

        // A thread of its own, since renders that wait for commands may hold every thread of the pool.
        _reader = new(Read) { IsBackground = true, Name = "PromptGen shell" };
        _reader.Start();
    }

    public bool IsOverLimit => _isOverLimit;

    public IOException? Failure => _failure;

    /// <summary>What has come so far.</summary>
    public string Text
    {
        get
        {
            lock (_bytes)
            {
                return Encoding.UTF8.GetString(_bytes.ToArray());
            }
        }
    }

    public bool WaitForEnd(TimeSpan time) => _reader.Join(time);

    // Only this thread closes the stream, since closing it during a read can block.
    private void Read()
    {
        using var stream = _stream;
        var buffer = new byte[16 * 1024];
        try
        {
            int count;
            do
            {
                count = stream.Read(buffer);
                Keep(buffer.AsSpan(0, count));
            } while (count > 0 && !_isOverLimit);
        }
        catch (IOException e)
        {
            _failure = e;
        }
    }

    private void Keep(ReadOnlySpan<byte> bytes)
    {
        lock (_bytes)
        {
            _bytes.AddRange(bytes);
            _isOverLimit = _bytes.Count > _maxBytes;
        }
    }
}
