using System.Data.Common;
using System.Runtime.CompilerServices;

namespace PromptGen.Data;

/// <summary>The table <c>promptgen_executions</c>.</summary>
internal static class ExecutionRows
{
    private const int ExpiredAtOnce = 5_000;

    private static readonly Raw Fields = new(
        "id, name, revision, version, hash, started_at, duration, provider, model, "
            + "input_tokens, cached_input_tokens, output_tokens, cost, error, input, output"
    );

    /// <summary>
    /// Adds executions and counts them. One that is there is skipped, so a batch whose commit got no reply can be sent again.
    /// </summary>
    public static async Task<int> AddAsync(Session session, IReadOnlyList<ExecutionRow> rows)
    {
        var changed = await session.ExecuteEachAsync([.. rows.Select(Insert)]);
        var added = rows.Where((_, i) => changed[i] > 0).ToList();
        await ResultRows.AddAsync(session, added);
        return added.Count;
    }

    public static async Task<PromptExecution?> FindAsync(Session session, Guid id, Func<string, string> versionOf)
    {
        var found = await session.ListAsync($"SELECT {Fields} FROM promptgen_executions WHERE id = {ExecutionIds.Key(id)}", row =>
            Read(row, versionOf(row.GetString(1)))
        );
        await FeedbackRows.AttachAsync(session, found);
        return found.FirstOrDefault();
    }

    public static async Task<IReadOnlyList<PromptExecution>> ListAsync(
        Session session,
        string name,
        string compiledVersion,
        PromptExecutionQuery query
    )
    {
        var from = ExecutionIds.KeyAt(query.From ?? DateTimeOffset.MinValue);
        var to = ExecutionIds.KeyAt(query.To ?? DateTimeOffset.MaxValue);
        var before = ExecutionIds.Key(query.Before ?? Guid.Empty);
        var end = query.Before is not null && string.CompareOrdinal(before, to) < 0 ? before : to;

        // Failed and rated calls have small indexes of their own. With a sum, SQLite cannot prefer the revision's large one.
        var revision = query.OnlyErrors || query.OnlyWithFeedback ? "revision + 0" : "revision";
        var conditions = query.Variant switch
        {
            null => "",
            { Revision: not null } => $" AND {revision} = {{5}}",
            { Version: { } version } when version != compiledVersion => $" AND {revision} = 0 AND version = {{6}}",
            _ => $" AND {revision} = 0 AND version IN ('', {{6}})",
        };
        conditions += query.OnlyErrors ? " AND error IS NOT NULL" : "";
        conditions += query.OnlyWithFeedback ? " AND feedback_count > 0" : "";

        var sql = FormattableStringFactory.Create(
            "SELECT {0} FROM promptgen_executions WHERE name = {1} AND id >= {2} AND id < {3}" + conditions + " ORDER BY id DESC LIMIT {4}",
            [Fields, name, from, end, query.Take, query.Variant?.Revision ?? 0, query.Variant?.Version ?? compiledVersion]
        );
        var found = await session.ListAsync(sql, row => Read(row, compiledVersion));
        await FeedbackRows.AttachAsync(session, found);
        return found;
    }

    public static async Task<bool> HasExpiredAsync(Session session, DateTimeOffset time) =>
        await session.FirstAsync(
            $"""
            SELECT EXISTS (SELECT 1 FROM promptgen_executions WHERE id < {ExecutionIds.KeyAt(time)})
                OR EXISTS (SELECT 1 FROM promptgen_results WHERE hour < {ResultKey.HourOf(time.ToUnixTimeMilliseconds())})
            """,
            row => row.GetBoolean(0)
        );

    /// <summary>Deletes a part of what is older than a time, so that other writers wait little, and says whether that was all.</summary>
    public static async Task<bool> ExpireSomeAsync(Session session, DateTimeOffset time)
    {
        var limit = ExecutionIds.KeyAt(time);
        var firstLeft = await session.FirstAsync(
            $"SELECT id FROM promptgen_executions WHERE id < {limit} ORDER BY id LIMIT 1 OFFSET {ExpiredAtOnce}",
            row => row.GetString(0)
        );
        await session.ExecuteAsync($"DELETE FROM promptgen_executions WHERE id < {firstLeft ?? limit}");
        await session.ExecuteAsync($"DELETE FROM promptgen_feedback WHERE execution_id < {firstLeft ?? limit}");
        if (firstLeft is null)
        {
            await session.ExecuteAsync($"DELETE FROM promptgen_results WHERE hour < {ResultKey.HourOf(time.ToUnixTimeMilliseconds())}");
        }

        return firstLeft is null;
    }

    private static FormattableString Insert(ExecutionRow row) =>
        $"""
            INSERT INTO promptgen_executions ({Fields}) VALUES (
                {ExecutionIds.Key(row.Id)}, {row.Key.Name}, {row.Key.Revision}, {row.Key.Version}, {row.Key.Hash},
                {row.StartedAt}, {row.Duration}, {row.Provider}, {row.Model},
                {row.InputTokens}, {row.CachedInputTokens}, {row.OutputTokens}, {row.Cost}, {row.Error}, {row.Input}, {row.Output})
            ON CONFLICT (id) DO NOTHING
            """;

    private static PromptExecution Read(DbDataReader row, string compiledVersion) =>
        new()
        {
            Id = Guid.ParseExact(row.GetString(0), "N"),
            Name = row.GetString(1),
            Variant = ResultRows.ReadVariant(row, 2, compiledVersion),
            Hash = row.GetString(4) is { Length: > 0 } hash ? hash : null,
            StartedAt = row.Time(5),
            Duration = TimeSpan.FromTicks(row.GetInt64(6) * TimeSpan.TicksPerMicrosecond),
            Provider = row.TextOrNull(7),
            Model = row.TextOrNull(8),
            InputTokens = row.NumberOrNull(9),
            CachedInputTokens = row.NumberOrNull(10),
            OutputTokens = row.NumberOrNull(11),
            Cost = row.NumberOrNull(12) / ExecutionRow.CostUnit,
            Error = row.TextOrNull(13),
            Input = row.TextOrNull(14),
            Output = row.TextOrNull(15),
        };
}
