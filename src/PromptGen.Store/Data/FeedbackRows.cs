using System.Data.Common;
using System.Runtime.CompilerServices;

namespace PromptGen.Data;

/// <summary>The table <c>promptgen_feedback</c>.</summary>
internal static class FeedbackRows
{
    private const int ReadAtOnce = 200;

    /// <summary>Says whether there is such an execution.</summary>
    public static async Task<bool> AddAsync(Session session, Guid execution, double? rating, string? comment, string? author)
    {
        var id = ExecutionIds.Key(execution);
        var (number, key) = await session.FirstAsync(
            $"""
            UPDATE promptgen_executions SET feedback_count = feedback_count + 1 WHERE id = {id}
            RETURNING feedback_count, name, started_at, revision, version, hash
            """,
            row => (row.GetInt32(0), ReadKey(row))
        );
        if (number == 0)
        {
            return false;
        }

        await session.ExecuteAsync(
            $"""
            INSERT INTO promptgen_feedback (execution_id, number, given_at, rating, author, comment)
            VALUES ({id}, {number}, {Columns.Now}, {rating}, {author}, {comment})
            """
        );
        if (rating is { } value)
        {
            await ResultRows.ChangeAsync(session, key, tally => tally.AddRating(value));
        }

        return true;
    }

    public static async Task AttachAsync(Session session, IReadOnlyList<PromptExecution> executions)
    {
        foreach (var chunk in executions.Chunk(ReadAtOnce))
        {
            var places = string.Join(", ", chunk.Select((_, i) => $"{{{i}}}"));
            var sql = FormattableStringFactory.Create(
                "SELECT execution_id, given_at, rating, author, comment FROM promptgen_feedback "
                    + $"WHERE execution_id IN ({places}) ORDER BY number",
                [.. chunk.Select(execution => ExecutionIds.Key(execution.Id))]
            );
            var rows = await session.ListAsync(sql, row => (Key: row.GetString(0), Feedback: Read(row)));
            var byKey = rows.ToLookup(row => row.Key, row => row.Feedback);
            foreach (var execution in chunk)
            {
                execution.Feedback = [.. byKey[ExecutionIds.Key(execution.Id)]];
            }
        }
    }

    private static ResultKey ReadKey(DbDataReader row) =>
        new(row.GetString(1), ResultKey.HourOf(row.GetInt64(2)), row.GetInt32(3), row.GetString(4), row.GetString(5));

    private static PromptFeedback Read(DbDataReader row) =>
        new()
        {
            At = row.Time(1),
            Rating = row.IsDBNull(2) ? null : row.GetDouble(2),
            Author = row.TextOrNull(3),
            Comment = row.TextOrNull(4),
        };
}
