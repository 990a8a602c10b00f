using System.Globalization;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Planning;

/// <summary>Decides from paths alone which files are prompts, and which of them form role folders and versions.</summary>
internal sealed class Planner(ProjectSpec project, PathResolver resolver, DiagnosticBag diagnostics)
{
    public const string MetadataFile = "metadata.json";

    private static readonly List<string> FolderRoles = ["system", "developer", "user", "assistant", "tool"];

    /// <summary>Whether a file or folder below the root starts with a dot.</summary>
    public static bool IsHidden(PromptItem item) => BelowRoot(item).Any(name => name.At(0) == '.');

    public static bool IsReadMe(PromptItem item) => Paths.Name(item.Path).Split('.')[0].EqualsIgnoringCase("README");

    /// <summary>The number of a folder such as <c>v2</c>.</summary>
    public static int? VersionOf(string name) =>
        name.At(0) is 'v' or 'V' && int.TryParse(name[1..], NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    public IReadOnlyList<PromptUnit> Plan()
    {
        var items = project.Items.Where(AcceptFile).ToList();
        var versioned = items.Where(IsInVersionFolder).ToList();
        var rest = items.Except(versioned).ToList();
        var roleFolders = rest.Where(item => IsRoleFile(item) && BelowRoot(item).Length > 1 && FolderRoles.Contains(RoleOf(item)))
            .GroupBy(item => Paths.Folder(item.Path))
            .Where(folder => folder.Any(item => RoleOf(item) == "system"))
            .ToList();
        var versionedFolders = versioned.GroupBy(item => Paths.Folder(Paths.Folder(item.Path)));
        var singleFiles = rest.Except(roleFolders.SelectMany(folder => folder));
        List<PromptUnit> units =
        [
            .. versionedFolders.SelectMany(PlanVersions),
            .. roleFolders.Select(folder => PlanFolder(folder.Key, [new(PartsOf(folder))])),
            .. singleFiles.SelectMany(PlanFile),
        ];
        return [.. units.OrderBy(unit => unit.Lead.Path, StringComparer.Ordinal)];
    }

    private static string[] BelowRoot(PromptItem item) => Paths.Relative(item.Root, item.Path).Split('/');

    private static string RoleOf(PromptItem item) => Paths.WithoutExtension(Paths.Name(item.Path)).ToLowerInvariant();

    private static bool IsRoleFile(PromptItem item) => Paths.Extension(item.Path) == ".md";

    private static bool IsInVersionFolder(PromptItem item) =>
        IsRoleFile(item) && BelowRoot(item) is [.., _, var folder, _] && VersionOf(folder) is not null;

    private static ValueList<Part> PartsOf(IEnumerable<PromptItem> items) =>
        items
            .Select(item => new Part(item, RoleOf(item)))
            .OrderBy(part => (uint)FolderRoles.IndexOf(RoleOf(part.Item)))
            .ThenBy(part => part.Role, StringComparer.Ordinal)
            .ToValueList();

    private bool AcceptFile(PromptItem item)
    {
        var name = Paths.Name(item.Path);
        var isPartial = item.IsFragment || BelowRoot(item).Any(part => part.At(0) == '_');
        if (isPartial || IsHidden(item) || IsReadMe(item))
        {
            return false;
        }

        if (item.Syntax is not null)
        {
            if (FormatRegistry.Named(item.Syntax) is not { } format)
            {
                diagnostics.Add(
                    new(
                        Rules.InvalidItem,
                        Location.AtLine(item.Path),
                        $"The PromptFile item's Syntax is {item.Syntax.Quoted()}, which is no syntax. {FormatRegistry.Advice(item.Syntax)}"
                    )
                );
                return false;
            }

            // A glob that sets the syntax also catches the JSON files that belong to its prompts.
            return Paths.Extension(name) != ".json" || !BelongsToPrompt(item.Path, format);
        }

        if (FormatRegistry.IsScript(item))
        {
            return AcceptScript(item);
        }

        var hasFormat = FormatRegistry.ForPath(item.Path).Count > 0;
        if (!hasFormat && UnreadFormats.ForName(item.Path) is { } unread)
        {
            diagnostics.Add(unread);
        }

        return hasFormat;
    }

    private bool AcceptScript(PromptItem item)
    {
        const string Message =
            "This .mgx agent script gets no class, since the project does not reference PromptGen.Agents. "
            + "Add that package, or exclude the file from PromptFile.";
        if (!project.HasAgents)
        {
            diagnostics.Add(new(Rules.AgentScript, Location.AtLine(item.Path), Message));
        }

        return project.HasAgents;
    }

    private bool BelongsToPrompt(string jsonPath, PromptFormat format)
    {
        var name = Paths.Name(jsonPath);
        if (name.EqualsIgnoringCase(MetadataFile) || name.EqualsIgnoringCase(format.SettingsFileName))
        {
            return true;
        }

        var stem = Paths.WithoutExtension(name);
        return format.Extensions.Any(extension => resolver.FileIn(Paths.Folder(jsonPath), stem + extension) is not null);
    }

    private IEnumerable<PromptUnit> PlanFile(PromptItem item)
    {
        var edition = new Edition(new([new Part(item)]));
        var own = PlanUnit(Naming.NameOfFile(item), [edition]);
        if (own.IsScript)
        {
            return [own];
        }

        var format = FormatRegistry.Named(item.Syntax) ?? FormatRegistry.ForPath(item.Path)[0];
        if (!Paths.Name(item.Path).EqualsIgnoringCase(format.FixedFileName))
        {
            return [own];
        }

        var (name, type) = Naming.OfFolder(item, project, diagnostics);
        var ofFolder = own with { Name = name, Type = type };
        var former = item.Syntax is null ? format.FormerSyntaxOf(item.Path) : null;
        return former is null ? [ofFolder] : [ofFolder, own.InSyntax(former) with { IsKept = true }];
    }

    private IEnumerable<PromptUnit> PlanVersions(IGrouping<string, PromptItem> folder)
    {
        var editions = folder
            .GroupBy(item => Paths.Folder(item.Path))
            .Select(files => new Edition(PartsOf(files), VersionOf(Paths.Name(files.Key)), resolver.FileIn(files.Key, MetadataFile)))
            .OrderBy(edition => edition.Version);
        var alias = PlanFolder(folder.Key, editions) with { IsAlias = true, MetadataPath = resolver.FileIn(folder.Key, MetadataFile) };
        var versions = alias.Editions.Select(edition =>
            alias with
            {
                Type = alias.TypeOfVersion(edition.Version ?? 0),
                Editions = new([edition]),
                IsAlias = false,
            }
        );
        return versions.Append(alias);
    }

    private PromptUnit PlanFolder(string folder, IEnumerable<Edition> editions)
    {
        var all = editions.ToList();
        return PlanUnit(Paths.Relative(all[^1].Parts[0].Item.Root, folder), all);
    }

    private PromptUnit PlanUnit(string name, List<Edition> editions)
    {
        var item = editions[^1].Parts[0].Item;
        var accessibility = item.Accessibility ?? project.Accessibility ?? "internal";
        if (accessibility.ToLowerInvariant() is not ("internal" or "public"))
        {
            var setting = item.Accessibility is null ? "PromptGenAccessibility" : "The PromptFile item's Accessibility";
            diagnostics.Add(
                new(Rules.InvalidItem, Location.AtLine(item.Path), $"{setting} is {accessibility.Quoted()}. Use 'internal' or 'public'.")
                {
                    Identity = setting + accessibility,
                }
            );
        }

        ItemSettings.CheckShell(item, diagnostics);
        ItemSettings.CheckDirectives(item, project, diagnostics);
        return new(name, Naming.ChooseTypeName(name, item, project, diagnostics), accessibility.EqualsIgnoringCase("public"), new(editions))
        {
            FunctionsClass = ItemSettings.ReadFunctionsClass(item, project, diagnostics),
            IsScript = FormatRegistry.IsScript(item),
        };
    }
}
