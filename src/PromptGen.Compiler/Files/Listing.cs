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
        foreach (var entry in _byName[name = Composed(name)])
        {
            if (Composed(entry.Name) == name)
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
        var (stem, extension) = (Paths.WithoutExtension(name), Paths.Extension(name));
        var byStem = entries
            .Where(entry => entry.IsFolder == isFolder)
            .Where(entry =>
                Paths.Extension(entry.Name) == extension
                || extension.Length == 0
                || Paths.WithoutExtension(entry.Name).EqualsIgnoringCase(stem)
            )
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
