namespace PromptGen.Live;

/// <summary>A compiled prompt: the contract of the class that has no version in its name, and its other versions.</summary>
internal sealed record CatalogEntry(PromptContract Active, IReadOnlyList<PromptContract> Others)
{
    public PromptContract? FindVersion(string version) => Others.Prepend(Active).FirstOrDefault(each => each.Info.Version == version);
}

/// <summary>The compiled prompts by name.</summary>
internal sealed class Catalog
{
    private readonly Dictionary<string, CatalogEntry> _entries = [];

    public Catalog(IEnumerable<PromptContract> catalog)
    {
        foreach (var group in catalog.GroupBy(contract => contract.Info.Name))
        {
            var active = group.Where(contract => contract.IsActive).ToList();
            if (active.Count > 1)
            {
                throw new ArgumentException(
                    $"The catalog has {active.Count} prompts named '{group.Key}', and the store knows a prompt by its name. "
                        + "Rename one, or leave it out of the list that you give.",
                    nameof(catalog)
                );
            }

            // Without its active version, a prompt was left out on purpose.
            if (active is [var only])
            {
                _entries.Add(group.Key, new(only, [.. group.Where(contract => contract != only)]));
            }
        }
    }

    public IReadOnlyDictionary<string, CatalogEntry> Entries => _entries;

    public static Catalog Of(IEnumerable<PromptInfo> catalog)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        return new(catalog.Distinct().Select(info => PromptContract.Of(info) ?? throw NotEditable(info)));
    }

    public CatalogEntry? Find(string name) => _entries.GetValueOrDefault(name);

    /// <summary>The version of a prompt's compiled text, as a row has it.</summary>
    public string VersionOf(string name) => Find(name)?.Active.Info.Version ?? "";

    private static InvalidOperationException NotEditable(PromptInfo info) =>
        new(
            $"The prompt '{info}' was compiled without its sources, so no revision can be checked against it. In the project that "
                + "has its file, reference PromptGen.Store or set <PromptGenEditable>true</PromptGenEditable>."
        );
}
