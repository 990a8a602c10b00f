using PromptGen.Data;

namespace PromptGen.Live;

/// <summary>Joins the catalog, the database and the snapshot into the state of each prompt.</summary>
internal sealed class PromptList(Catalog catalog, IReadOnlyDictionary<string, LiveEntry> live, List<Newest> newest)
{
    private static readonly IReadOnlyList<PromptShare> CompiledText = [new(PromptVariant.Compiled, 1)];

    private readonly Dictionary<string, Newest> _newest = newest.ToDictionary(revision => revision.Name);

    public IEnumerable<string> Names =>
        catalog
            .Entries.Keys.Union(_newest.Keys)
            .Union(live.Keys)
            .Order(StringComparer.OrdinalIgnoreCase)
            .ThenBy(name => name, StringComparer.Ordinal);

    public bool Matches(string name, string search)
    {
        var compiled = catalog.Find(name)?.Active;
        var liveTexts = live.GetValueOrDefault(name)?.Sides.Select(side => side.Revision?.Text) ?? [];
        string?[] parts = [name, compiled?.Info.Description, compiled?.Text, .. liveTexts];
        return parts.Any(part => part?.Contains(search, StringComparison.OrdinalIgnoreCase) == true);
    }

    public PromptStatus? Find(string name)
    {
        var compiled = catalog.Find(name);
        var latest = _newest.GetValueOrDefault(name);
        var entry = live.GetValueOrDefault(name);
        if (compiled is null && latest is null && entry is null)
        {
            return null;
        }

        var uncompiledOrigin = latest?.HasBase == false ? PromptOrigin.Database : PromptOrigin.Absent;
        return new(name)
        {
            Origin = compiled is null ? uncompiledOrigin : PromptOrigin.Compiled,
            Description = (compiled?.Active.Info ?? entry?.Sides.First().Template?.Info)?.Description,
            Version = compiled?.Active.Info.Version,
            OtherVersions = [.. compiled?.Others.Select(other => other.Info.Version).OfType<string>() ?? []],
            Live = entry?.ToShares() ?? (compiled is null ? [] : CompiledText),
            LatestRevision = latest?.Number ?? 0,
            LatestSavedAt = latest?.SavedAt,
        };
    }
}
