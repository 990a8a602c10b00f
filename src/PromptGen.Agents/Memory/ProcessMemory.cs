using System.Collections.Immutable;

namespace PromptGen.Agents;

internal sealed class ProcessMemory : AgentMemory
{
    private ImmutableDictionary<string, JsonElement> _values = ImmutableDictionary<string, JsonElement>.Empty;

    public override Task<IReadOnlyDictionary<string, JsonElement>> LoadAsync(CancellationToken cancellationToken = default) =>
        Task.FromResult<IReadOnlyDictionary<string, JsonElement>>(Volatile.Read(ref _values));

    public override Task SaveAsync(IReadOnlyDictionary<string, JsonElement?> changes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(changes);
        ImmutableInterlocked.Update(ref _values, values => changes.Aggregate(values, Apply));
        return Task.CompletedTask;
    }

    public override string ToString() => "the memory";

    private static ImmutableDictionary<string, JsonElement> Apply(
        ImmutableDictionary<string, JsonElement> values,
        KeyValuePair<string, JsonElement?> change
    ) => change.Value is { } value ? values.SetItem(change.Key, value.Clone()) : values.Remove(change.Key);
}
