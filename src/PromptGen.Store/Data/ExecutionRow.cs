namespace PromptGen.Data;

/// <summary>An execution as it is stored: each text can be, and each number is in its column's unit.</summary>
internal sealed class ExecutionRow
{
    public const decimal CostUnit = 1_000_000_000;

    public required Guid Id { get; init; }

    public required ResultKey Key { get; init; }

    public required long StartedAt { get; init; }

    public required long Duration { get; init; }

    public string? Provider { get; init; }

    public string? Model { get; init; }

    public long? InputTokens { get; init; }

    public long? CachedInputTokens { get; init; }

    public long? OutputTokens { get; init; }

    public long? Cost { get; init; }

    public string? Error { get; init; }

    public string? Input { get; init; }

    public string? Output { get; init; }
}

/// <summary>The row of results that an execution counts in. The hour is the time at which it starts.</summary>
internal readonly record struct ResultKey(string Name, long Hour, int Revision, string Version, string Hash)
{
    public const long HourLength = 3_600_000;

    public static long HourOf(long time) => time - time % HourLength;
}
