using PromptGen.Shared;

namespace PromptGen.Compiler.Files;

/// <summary>A folder's entries, indexed by name.</summary>
internal sealed class Listing(IReadOnlyList<FolderEntry> entries)
{
    private readonly ILookup<string, FolderEntry> _byName = entries.ToLookup(
        entry => Composed(entry.Name),
        StringComparer.OrdinalIgnoreCase
    );

    public IReadOnlyList<FolderEntry> Entries => entries;

    /// <summary>The entry of this name. An accent matches whether or not it is saved as a separate mark.</summary>
    public FolderEntry? Find(string name, bool ignoreCase)
    {
        FolderEntry? inOtherCase = null;
        var composed = Composed(name);
        foreach (var entry in _byName[composed])
        {
            if (Composed(entry.Name) == composed)
            {
                return entry;
            }

            inOtherCase ??= entry;
        }

        return ignoreCase ? inOtherCase : null;
    }

    /// <summary>The entry that a misspelt name probably means.</summary>
    public FolderEntry? Near(string name, bool isFolder)
    {
        if (Find(name, ignoreCase: true) is { } same && same.IsFolder == isFolder)
        {
            return same;
        }

        // The extension is left out, or every short name would be near every other.
        var stem = Paths.WithoutExtension(name);
        var extension = Paths.Extension(name);
        bool CouldBeMeant(FolderEntry entry) =>
            Paths.Extension(entry.Name) == extension
            || extension.Length == 0
            || Paths.WithoutExtension(entry.Name).EqualsIgnoringCase(stem);
        var byStem = entries
            .Where(entry => entry.IsFolder == isFolder && CouldBeMeant(entry))
            .ToLookup(entry => Paths.WithoutExtension(entry.Name));
        return Spelling.Nearest(stem, byStem.Select(group => group.Key)) is { } nearest ? byStem[nearest].First() : null;
    }

    private static string Composed(string name)
    {
        try
        {
            return name.Normalize();
        }
        catch (ArgumentException)
        {
            return name; // It has half of a surrogate pair.
        }
    }
}
