using PromptGen.Data;

namespace PromptGen.Recording;

/// <summary>
/// The executions that wait to be written. One leaves only when it has been, so the bounds hold while the database is down.
/// </summary>
internal sealed class ExecutionQueue(int capacity)
{
    /// <summary>The most characters of kept text that may wait.</summary>
    public const long TextCapacity = 32_000_000;

    private readonly Queue<ExecutionRow> _rows = new();
    private long _textLength;
    private long _removed;
    private long _dropped;
    private bool _isClosed;

    public int Count => Locked(() => _rows.Count);

    public long Dropped => Locked(() => _dropped);

    /// <summary>How many have ever been added.</summary>
    public long Added => Locked(() => _removed + _rows.Count);

    /// <summary>How many of those have left.</summary>
    public long Removed => Locked(() => _removed);

    /// <summary>Adds an execution or counts it as dropped, and says whether the queue is due to be written.</summary>
    public bool Add(ExecutionRow row, int batchSize)
    {
        lock (_rows)
        {
            if (_isClosed || _rows.Count >= capacity || _textLength + row.TextLength > TextCapacity)
            {
                _dropped++;
                return false;
            }

            _rows.Enqueue(row);
            _textLength += row.TextLength;
            return _rows.Count >= Math.Min(batchSize, capacity / 2) || _textLength > TextCapacity / 2;
        }
    }

    public List<ExecutionRow> Peek(int count) => Locked(() => _rows.Take(count).ToList());

    public void Remove(int count, bool wereDropped = false)
    {
        lock (_rows)
        {
            for (var i = 0; i < count && _rows.TryDequeue(out var row); i++)
            {
                _textLength -= row.TextLength;
                _removed++;
                _dropped += wereDropped ? 1 : 0;
            }
        }
    }

    /// <summary>Drops what is left, and all that comes later.</summary>
    public void Close()
    {
        lock (_rows)
        {
            _isClosed = true;
            Remove(_rows.Count, wereDropped: true);
        }
    }

    private T Locked<T>(Func<T> read)
    {
        lock (_rows)
        {
            return read();
        }
    }
}
