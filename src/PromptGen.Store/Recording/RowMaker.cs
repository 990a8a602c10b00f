using PromptGen.Data;
using PromptGen.Live;

namespace PromptGen.Recording;

/// <summary>Prices an execution, and makes it fit the tables.</summary>
internal sealed class RowMaker(Catalog catalog, IDictionary<string, PromptPrice> prices)
{
    private const long MostTokens = 1_000_000_000_000;
    private const decimal HighestCost = 1_000_000_000;
    private static readonly TimeSpan LongestDuration = TimeSpan.FromDays(365);

    private readonly Dictionary<string, PromptPrice> _prices = new(prices, StringComparer.OrdinalIgnoreCase);

    /// <summary>Refuses what <see cref="Make"/> would have to change.</summary>
    public static void Demand(PromptExecution execution)
    {
        ArgumentNullException.ThrowIfNull(execution);
        ArgumentNullException.ThrowIfNull(execution.Name);
        StorableText.Demand(execution.Name, StorableText.LongestKey);
        StorableText.Demand(execution.Variant.Version, StorableText.LongestKey);
        StorableText.Demand(execution.Hash, StorableText.LongestKey);
        StorableText.Demand(execution.Provider, StorableText.LongestKey);
        StorableText.Demand(execution.Model, StorableText.LongestKey);
        StorableText.Demand(execution.Error, StorableText.LongestRemark);
        StorableText.Demand(execution.Input, (int)ExecutionQueue.TextCapacity / 2);
        StorableText.Demand(execution.Output, (int)ExecutionQueue.TextCapacity / 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(execution.StartedAt, DateTimeOffset.UnixEpoch);
        DemandRange(execution.Duration, LongestDuration, nameof(execution.Duration));
        DemandRange(execution.InputTokens ?? 0, MostTokens, nameof(execution.InputTokens));
        DemandRange(execution.CachedInputTokens ?? 0, MostTokens, nameof(execution.CachedInputTokens));
        DemandRange(execution.OutputTokens ?? 0, MostTokens, nameof(execution.OutputTokens));
        DemandRange(execution.Cost ?? 0, HighestCost, nameof(execution.Cost));
    }

    public ExecutionRow Make(QueuedExecution queued)
    {
        var (execution, id, askedModel) = queued;
        var input = Tokens(execution.InputTokens);
        var cached = Tokens(execution.CachedInputTokens);
        var output = Tokens(execution.OutputTokens);
        var price = FindPrice(execution.Provider, execution.Model) ?? FindPrice(execution.Provider, askedModel);
        var cost = execution.Cost ?? ((input ?? output) is null ? null : price?.CostOf(input ?? 0, cached ?? 0, output ?? 0));

        var startedAt = execution.StartedAt.ToUnixTimeMilliseconds();
        var version = execution.Variant == PromptVariant.Compiled ? catalog.VersionOf(execution.Name) : execution.Variant.Version;
        return new()
        {
            Id = id,
            Key = new(Key(execution.Name), ResultKey.HourOf(startedAt), execution.Variant.Revision ?? 0, Key(version), Key(execution.Hash)),
            StartedAt = startedAt,
            Duration = execution.Duration.Ticks / TimeSpan.TicksPerMicrosecond,
            Provider = StorableText.Mend(execution.Provider, StorableText.LongestKey),
            Model = StorableText.Mend(execution.Model, StorableText.LongestKey),
            InputTokens = input,
            CachedInputTokens = cached,
            OutputTokens = output,
            Cost = cost is { } known ? (long)decimal.Round(Math.Min(known, HighestCost) * ExecutionRow.CostUnit) : null,
            Error = StorableText.Mend(execution.Error, StorableText.LongestRemark),
            Input = StorableText.Mend(execution.Input),
            Output = StorableText.Mend(execution.Output),
        };
    }

    private static void DemandRange<T>(T value, T highest, string name)
        where T : struct, IComparable<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, default, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, highest, name);
    }

    private static string Key(string? text) => StorableText.Mend(text ?? "", StorableText.LongestKey);

    private static long? Tokens(long? count) => count is >= 0 and <= MostTokens ? count : null;

    private PromptPrice? FindPrice(string? provider, string? model)
    {
        if (model is null || _prices.Count == 0)
        {
            return null;
        }

        return _prices.GetValueOrDefault($"{provider}/{model}") ?? _prices.GetValueOrDefault(model);
    }
}
