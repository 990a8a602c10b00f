using Microsoft.Extensions.Logging;

namespace PromptGen;

/// <summary>The settings of a store. They are read once, when it is opened.</summary>
public sealed class PromptStoreOptions
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(30);

    /// <summary>How often to look for other processes' changes. The default is 5 seconds.</summary>
    public TimeSpan PollInterval
    {
        get;
        set => field = Wait(value, nameof(PollInterval));
    } = TimeSpan.FromSeconds(5);

    /// <summary>How long opening waits for the database, before it goes on with the compiled prompts. The default is 10 seconds.</summary>
    public TimeSpan StartTimeout
    {
        get;
        set => field = Wait(value, nameof(StartTimeout));
    } = TimeSpan.FromSeconds(10);

    /// <summary>How long disposing waits for the queue to be written. The default is 10 seconds.</summary>
    public TimeSpan ShutdownTimeout
    {
        get;
        set => field = Wait(value, nameof(ShutdownTimeout));
    } = TimeSpan.FromSeconds(10);

    /// <summary>The most executions that wait to be written. Further ones are dropped and counted. The default is 10,000.</summary>
    public int QueueCapacity
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, nameof(QueueCapacity));
            field = value;
        }
    } = 10_000;

    /// <summary>How long executions, their feedback and their results are kept; null for ever. The default is 90 days.</summary>
    public TimeSpan? Retention
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(value ?? TimeSpan.MaxValue, TimeSpan.Zero, nameof(Retention));
            field = value;
        }
    } = TimeSpan.FromDays(90);

    /// <summary>Whether the middleware records the text that is sent and answered. By default it does not.</summary>
    public bool KeepText { get; set; }

    /// <summary>Prices by <c>model</c> or <c>provider/model</c>, in any letter case.</summary>
    public IDictionary<string, PromptPrice> Prices { get; } = new Dictionary<string, PromptPrice>(StringComparer.OrdinalIgnoreCase);

    /// <summary>Where to log. <c>AddPromptStore</c> takes the container's.</summary>
    public ILoggerFactory? LoggerFactory { get; set; }

    private static TimeSpan Wait(TimeSpan value, string name)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, TimeSpan.FromMilliseconds(1), name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, LongestWait, name);
        return value;
    }
}
