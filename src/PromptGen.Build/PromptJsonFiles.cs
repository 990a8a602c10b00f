using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;

namespace PromptGen.Build;

/// <summary>Tells the <c>.json</c> files that belong to prompts from the program's own, which a prompt may embed or stand beside.</summary>
internal sealed class PromptJsonFiles
{
    private readonly string _projectFolder;
    private readonly Dictionary<string, PromptItem> _items;
    private readonly HashSet<string> _certain;
    private readonly HashSet<string> _namedAfterPrompts = new(StringComparer.OrdinalIgnoreCase);
    private readonly Lazy<HashSet<string>> _used;

    /// <param name="spec">The project.</param>
    /// <param name="lockPath">Its lock file.</param>
    /// <param name="scan">Reads the prompts, which is done only where names do not decide.</param>
    public PromptJsonFiles(ProjectSpec spec, string lockPath, Func<Scan> scan)
    {
        _projectFolder = spec.Folder;
        _items = spec.Items.ToDictionary(item => item.Path);
        _certain = [lockPath];
        _used = new(() => [.. scan().Files.Where(file => file.IsUsed).Select(file => file.Path)]);
        foreach (var unit in new Project(spec, new Disk(spec)).Units.Where(unit => !FormatRegistry.IsAdopted(unit.Lead)))
        {
            Add(unit);
        }
    }

    public bool Contains(string path)
    {
        if (_certain.Contains(path))
        {
            return true;
        }

        // The program may still load such a prompt with its own engine.
        if (FormatRegistry.All.Any(format => Paths.Name(path).EqualsIgnoringCase(format.SettingsFileName)))
        {
            return false;
        }

        // A keyword prompt's history, or the values that the tool renders a prompt with.
        if (_namedAfterPrompts.Contains(path))
        {
            return _items.ContainsKey(path) || _used.Value.Contains(path);
        }

        // What a prompt embeds from a folder of prompts. The project's own folder is none, since it has appsettings.json.
        return _items.TryGetValue(path, out var item) && item.Root != _projectFolder && _used.Value.Contains(path);
    }

    private void Add(PromptUnit unit)
    {
        var metadata = unit.Editions.Select(edition => edition.MetadataPath).Append(unit.MetadataPath);
        _certain.UnionWith(metadata.OfType<string>());
        _namedAfterPrompts.Add(Paths.Child(unit.Lead.Root, unit.Name + ".json"));
        foreach (var (item, role) in unit.Editions.SelectMany(edition => edition.Parts))
        {
            _certain.Add(item.Path);
            _namedAfterPrompts.Add(Paths.WithoutExtension(item.Path) + ".json");
            if (role is not null)
            {
                _namedAfterPrompts.Add(Paths.Child(Paths.Folder(item.Path), Planner.MetadataFile));
            }
        }
    }
}
