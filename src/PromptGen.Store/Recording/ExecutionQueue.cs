namespace PromptGen.Recording;

/// <summary>
/// The executions that wait to be written. One leaves only when it has been, so the bounds hold while the database is down.
/// </summary>
internal sealed class ExecutionQueue(int capacity)
{
    /// <summary>The most characters of kept text that may wait.</summary>
    public const long TextCapacity = 32_000_000;

    private readonly Queue<QueuedExecution> _items = new();
    private long _textLength;
    private long _removed;
    private long _dropped;
    private bool _isClosed;

    public int Count => Locked(() => _items.Count);

    public long Dropped => Locked(() => _dropped);

    /// <summary>How many have ever been added.</summary>
    public long Added => Locked(() => _removed + _items.Count);

    /// <summary>How many of those have left.</summary>
    public long Removed => Locked(() => _removed);

    /// <summary>Adds an execution or counts it as dropped, and says whether the queue is due to be written.</summary>
    public bool Add(QueuedExecution item, int batchSize)
    {
        lock (_items)
        {
            if (_isClosed || _items.Count >= capacity || _textLength + item.TextLength > TextCapacity)
            {
                _dropped++;
                return false;
            }

            _items.Enqueue(item);
            _textLength += item.TextLength;
            return _items.Count >= Math.Min(batchSize, capacity / 2) || _textLength > TextCapacity / 2;
        }
    }

    public List<QueuedExecution> Peek(int count) => Locked(() => _items.Take(count).ToList());

    public void Remove(int count, bool wereDropped = false)
    {
        lock (_items)
        {
            for (var i = 0; i < count && _items.TryDequeue(out var item); i++)
            {
                _textLength -= item.TextLength;
                _removed++;
                _dropped += wereDropped ? 1 : 0;
            }
        }
    }

    /// <summary>Drops what is left, and all that comes later.</summary>
    public void Close()
    {
        lock (_items)
        {
            _isClosed = true;
            Remove(_items.Count, wereDropped: true);
        }
    }

    private T Locked<T>(Func<T> read)
    {
        lock (_items)
        {
            return read();
        }
    }
}
