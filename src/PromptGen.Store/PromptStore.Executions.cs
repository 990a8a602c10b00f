using PromptGen.Data;
using PromptGen.Recording;

namespace PromptGen;

public sealed partial class PromptStore
{
    private const double HighestRating = 1e9;
    private const int FeedbackTries = 10;
    private static readonly TimeSpan FeedbackPause = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan LongestCall = TimeSpan.FromMinutes(15);

    /// <summary>Queues an execution that the middleware did not see, and gives its id. It never waits. A full queue drops it.</summary>
    /// <exception cref="ArgumentException">A number is out of range, or a text cannot be stored.</exception>
    public Guid Record(PromptExecution execution)
    {
        RowMaker.Demand(execution);
        var id = ExecutionIds.New(execution.StartedAt);
        Enqueue(new(execution, id));
        return id;
    }

    /// <summary>Writes the executions that are in the queue now. Otherwise they are written within about a second.</summary>
    public Task FlushAsync(CancellationToken cancellationToken = default) => _recorder.FlushAsync(cancellationToken);

    /// <summary>Adds a rating, a comment or both to an execution, which may have been recorded by another process.</summary>
    /// <param name="executionId">From <c>response.GetExecutionId()</c> or <see cref="Record"/>.</param>
    /// <param name="rating">On a scale of your choice, such as 0 and 1, or 1 to 5. The results show the mean.</param>
    /// <param name="comment">Their words.</param>
    /// <param name="author">Who gives it.</param>
    /// <param name="cancellationToken">Cancels the write.</param>
    /// <exception cref="KeyNotFoundException">There is no such execution: it has not ended, was dropped, or has expired.</exception>
    public async Task AddFeedbackAsync(
        Guid executionId,
        double? rating,
        string? comment = null,
        string? author = null,
        CancellationToken cancellationToken = default
    )
    {
        DemandFeedback(rating, comment, author);
        var age = Columns.Now - ExecutionIds.MillisecondsOf(executionId);
        var tries = Math.Abs(age) < LongestCall.TotalMilliseconds ? FeedbackTries : 1;
        await FlushAsync(cancellationToken).ConfigureAwait(false);
        while (!await Database.WriteAsync(AddAsync, cancellationToken).ConfigureAwait(false))
        {
            if (--tries == 0)
            {
                throw new KeyNotFoundException($"There is no execution {executionId}. It has not ended, was dropped, or has expired.");
            }

            // A recent one may be in another process's queue.
            await Task.Delay(FeedbackPause, cancellationToken).ConfigureAwait(false);
        }

        Task<bool> AddAsync(Session session) => FeedbackRows.AddAsync(session, executionId, rating, comment, author);
    }

    /// <summary>An execution with its feedback, or null where there is none with this id.</summary>
    public Task<PromptExecution?> GetExecutionAsync(Guid id, CancellationToken cancellationToken = default) =>
        ReadRecordedAsync(session => ExecutionRows.FindAsync(session, id, _catalog.VersionOf), cancellationToken);

    /// <summary>A prompt's executions with their feedback, newest first.</summary>
    public Task<IReadOnlyList<PromptExecution>> GetExecutionsAsync(
        string name,
        PromptExecutionQuery? query = null,
        CancellationToken cancellationToken = default
    )
    {
        var key = KeyOf(name);
        var wanted = query ?? new();
        ArgumentOutOfRangeException.ThrowIfNegative(wanted.Take);
        StorableText.Demand(wanted.Variant?.Version, StorableText.LongestKey);
        return ReadRecordedAsync(session => ExecutionRows.ListAsync(session, key, _catalog.VersionOf(key), wanted), cancellationToken);
    }

    /// <summary>How each text of a prompt did: the compiled one, then the other versions, then the revisions by number.</summary>
    /// <param name="name">The prompt's name.</param>
    /// <param name="from">The start of the period, which is moved back to a whole hour in UTC.</param>
    /// <param name="to">Its end, which is moved on to a whole hour.</param>
    /// <param name="step">A whole number of hours, to get a <see cref="PromptResult.Series"/> with steps of this length.</param>
    /// <param name="cancellationToken">Cancels the query.</param>
    public Task<IReadOnlyList<PromptResult>> GetResultsAsync(
        string name,
        DateTimeOffset from,
        DateTimeOffset to,
        TimeSpan? step = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(from, to);
        if (step is { } given && (given <= TimeSpan.Zero || given.Ticks % TimeSpan.TicksPerHour != 0))
        {
            throw new ArgumentOutOfRangeException(nameof(step), step, "A step is a whole number of hours.");
        }

        var key = KeyOf(name);
        var start = ResultKey.HourOf(Math.Max(0, from.ToUnixTimeMilliseconds()));
        var stepLength = (long)(step?.TotalMilliseconds ?? 0);
        return ReadRecordedAsync(
            session => ResultRows.ReadAsync(session, key, _catalog.VersionOf(key), start, to.ToUnixTimeMilliseconds(), stepLength),
            cancellationToken
        );
    }

    internal void Enqueue(QueuedExecution execution) => _recorder.Add(execution);

    private static void DemandFeedback(double? rating, string? comment, string? author)
    {
        StorableText.Demand(comment, StorableText.LongestRemark);
        StorableText.Demand(author, StorableText.LongestKey);
        if (rating is null && comment is null)
        {
            throw new ArgumentException("Feedback needs a rating or a comment.", nameof(rating));
        }

        if (rating is not (null or >= -HighestRating and <= HighestRating))
        {
            throw new ArgumentOutOfRangeException(nameof(rating), rating, "A rating is a number between minus and plus a billion.");
        }
    }

    // A process reads what it has itself recorded. A queue that cannot be written is no reason not to read.
    private async Task<T> ReadRecordedAsync<T>(Func<Session, Task<T>> read, CancellationToken cancellation)
    {
        if (_recorder.Problem is null)
        {
            await FlushAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return await Database.ReadAsync(read, cancellation).ConfigureAwait(false);
    }
}
