using System.Data.Common;

namespace PromptGen.Data;

/// <summary>The sums of some executions.</summary>
internal sealed class Tally
{
    // The whole numbers, in the order of their columns.
    private readonly long[] _sums = new long[8];

    public long Calls => _sums[0];

    public long Errors => _sums[1];

    public long CallsWithTokens => _sums[2];

    public long InputTokens => _sums[3];

    public long OutputTokens => _sums[4];

    public long CallsWithCost => _sums[5];

    public long Cost => _sums[6];

    public long Ratings => _sums[7];

    public double RatingSum { get; private set; }

    public Histogram Durations { get; } = new();

    /// <summary>A sum stops at the largest number, so that absurd values cannot keep a whole batch from being written.</summary>
    public static long Sum(long first, long second) => first > long.MaxValue - second ? long.MaxValue : first + second;

    public void AddExecutions(IEnumerable<ExecutionRow> executions)
    {
        foreach (var execution in executions)
        {
            var errors = execution.Error is null ? 0 : 1;
            var withTokens = (execution.InputTokens ?? execution.OutputTokens) is null ? 0 : 1;
            var withCost = execution.Cost is null ? 0 : 1;
            Add([1, errors, withTokens, execution.InputTokens ?? 0, execution.OutputTokens ?? 0, withCost, execution.Cost ?? 0]);
            Durations.Add(execution.Duration);
        }
    }

    public void AddRating(double rating)
    {
        _sums[7]++;
        RatingSum += rating;
    }

    /// <summary>Adds a row that starts with the sums.</summary>
    public void AddRow(DbDataReader row)
    {
        for (var i = 0; i < _sums.Length; i++)
        {
            _sums[i] = Sum(_sums[i], row.GetInt64(i));
        }

        RatingSum += row.GetDouble(8);
        if (row.GetValue(9) is byte[] durations)
        {
            Durations.AddBytes(durations);
        }
    }

    /// <summary>Adds this to another, and empties it.</summary>
    public void MoveInto(Tally other)
    {
        other.Add(_sums);
        other.RatingSum += RatingSum;
        Durations.MoveInto(other.Durations);
        Array.Clear(_sums);
        RatingSum = 0;
    }

    public PromptResult ToResult(PromptVariant variant, long start, IReadOnlyList<PromptResult> series) =>
        new()
        {
            Variant = variant,
            Start = DateTimeOffset.FromUnixTimeMilliseconds(start),
            Calls = Calls,
            Errors = Errors,
            Median = Durations.Percentile(50),
            Percentile95 = Durations.Percentile(95),
            CallsWithTokens = CallsWithTokens,
            InputTokens = InputTokens,
            OutputTokens = OutputTokens,
            CallsWithCost = CallsWithCost,
            Cost = Cost / ExecutionRow.CostUnit,
            Ratings = Ratings,
            Rating = Ratings == 0 ? null : RatingSum / Ratings,
            Series = series,
        };

    private void Add(ReadOnlySpan<long> sums)
    {
        for (var i = 0; i < sums.Length; i++)
        {
            _sums[i] = Sum(_sums[i], sums[i]);
        }
    }
}
