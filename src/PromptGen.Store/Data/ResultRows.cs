using System.Data.Common;

namespace PromptGen.Data;

/// <summary>
/// The table <c>promptgen_results</c>: sums for each text and hour, written with the executions that they count.
/// Reading results therefore takes time by the period, and not by the calls.
/// </summary>
internal static class ResultRows
{
    private static readonly Raw Sums = new(
        "calls, errors, calls_with_tokens, input_tokens, output_tokens, calls_with_cost, cost, ratings, rating_sum, durations"
    );

    public static async Task AddAsync(Session session, IReadOnlyList<ExecutionRow> executions)
    {
        // All processes lock the rows in one order, so that no two wait for each other.
        var groups = executions
            .GroupBy(execution => execution.Key)
            .OrderBy(group => group.Key.Hour)
            .ThenBy(group => $"{group.Key.Name}\0{group.Key.Revision}\0{group.Key.Version}\0{group.Key.Hash}", StringComparer.Ordinal);
        foreach (var group in groups)
        {
            await ChangeAsync(session, group.Key, tally => tally.AddExecutions(group));
        }
    }

    public static async Task ChangeAsync(Session session, ResultKey key, Action<Tally> change)
    {
        var tally = new Tally();
        await session.ForEachAsync(
            $"""
            INSERT INTO promptgen_results (name, hour, revision, version, hash)
            VALUES ({key.Name}, {key.Hour}, {key.Revision}, {key.Version}, {key.Hash})
            ON CONFLICT (name, hour, revision, version, hash) DO UPDATE SET calls = promptgen_results.calls RETURNING {Sums}
            """,
            row => tally.AddRow(row)
        );
        change(tally);
        await session.ExecuteAsync(
            $"""
            UPDATE promptgen_results SET ({Sums}) = (
                {tally.Calls}, {tally.Errors}, {tally.CallsWithTokens}, {tally.InputTokens}, {tally.OutputTokens},
                {tally.CallsWithCost}, {tally.Cost}, {tally.Ratings}, {tally.RatingSum}, {tally.Durations.ToBytes()})
            WHERE name = {key.Name} AND hour = {key.Hour} AND revision = {key.Revision} AND version = {key.Version} AND hash = {key.Hash}
            """
        );
    }

    /// <summary>
    /// The times are as they are stored, and <paramref name="from"/> is the start of an hour. A step of 0 gives no series.
    /// </summary>
    public static async Task<IReadOnlyList<PromptResult>> ReadAsync(
        Session session,
        string name,
        string compiledVersion,
        long from,
        long to,
        long step
    )
    {
        var byVariant = new Dictionary<PromptVariant, SeriesBuilder>();
        await session.ForEachAsync(
            $"""
            SELECT {Sums}, hour, revision, version FROM promptgen_results
            WHERE name = {name} AND hour >= {from} AND hour < {to} ORDER BY hour
            """,
            row =>
            {
                var variant = ReadVariant(row, 11, compiledVersion);
                if (!byVariant.TryGetValue(variant, out var series))
                {
                    series = new(variant, from, step);
                    byVariant.Add(variant, series);
                }

                series.MoveTo(row.GetInt64(10)).AddRow(row);
            }
        );
        var results = byVariant.Values.Select(series => series.Finish());
        return [.. results.OrderBy(result => result.Variant.Revision).ThenBy(result => result.Variant.Version, StringComparer.Ordinal)];
    }

    /// <summary>A row names the version that ran, which is the compiled text for as long as it stays the active one.</summary>
    public static PromptVariant ReadVariant(DbDataReader row, int column, string compiledVersion)
    {
        var variant = row.Variant(column);
        return variant.Version == compiledVersion ? PromptVariant.Compiled : variant;
    }
}
