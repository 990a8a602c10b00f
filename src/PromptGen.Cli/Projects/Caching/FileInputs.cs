using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace PromptGen.Cli.Projects.Caching;

/// <summary>
/// Finds what one MSBuild file reads from the disk while it is evaluated. It knows a few ways of doing so, and gives up on any other.
/// </summary>
/// <param name="path">The file.</param>
/// <param name="isOwn">It is the user's. Of a package's, only the items that were asked for count.</param>
/// <param name="itemTypes">The items that were asked for.</param>
/// <param name="expander">Puts in the values of properties.</param>
internal sealed partial class FileInputs(string path, bool isOwn, string[] itemTypes, PathExpander expander)
{
    private readonly List<Probe> _probes = [];

    /// <summary>Null where it gives up.</summary>
    public List<Probe>? Find() => XDocument.Load(path).Elements().All(Visit) ? _probes : null;

    [GeneratedRegex(@"\[[\w.]+\]\s*::\s*\w+")]
    private static partial Regex StaticFunction();

    // These give the same for the same arguments, and GetEnvironmentVariable is watched with the properties.
    [GeneratedRegex(
        @"^\[(MSBuild\]::(?!.*(Registry|Exists))|System\.IO\.Path\]::(?!.*(Temp|Random|Exists))|System\.Environment\]::GetEnvironmentVariable$"
            + @"|System\.(String|Version|Math|Convert|Char|Int32|OperatingSystem|Text\.|Runtime\.InteropServices\.))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SteadyFunction();

    // The folders above each of the user's files are watched for these.
    [GeneratedRegex(
        @"FileAbove\((\s*'?\$\(MSBuildThisFileDirectory\)[./\\]*'?\s*,)?\s*'?[\w.]+\.(props|targets)'?\s*(,\s*'?\$\(MSBuildThisFileDirectory\)[./\\]*'?\s*)?\)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SearchForBuildFile();

    [GeneratedRegex(@"\bExists\s*\(\s*'([^']*)'\s*\)", RegexOptions.IgnoreCase)]
    private static partial Regex ExistsCall();

    private static bool Mentions(string text, string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);

    private static bool IsSteady(string text) =>
        StaticFunction().Matches(text).All(call => SteadyFunction().IsMatch(call.Value))
        && !Mentions(SearchForBuildFile().Replace(text, ""), "FileAbove")
        && !Mentions(text, "GetEnvironmentVariable($")
        && !Mentions(text, "GetEnvironmentVariable('$");

    private bool Visit(XElement element)
    {
        var name = element.Name.LocalName;
        if (name is "Target" or "UsingTask" or "ProjectExtensions")
        {
            return true;
        }

        if (element.Parent?.Name.LocalName is "ItemGroup" or "ItemDefinitionGroup")
        {
            return !itemTypes.Contains(name, StringComparer.OrdinalIgnoreCase) || VisitItem(element);
        }

        var isWatched = !isOwn || (VisitTexts(element) && (name != "Import" || VisitImport(element)));
        return isWatched && element.Elements().All(Visit);
    }

    // Other items could have come from anywhere.
    private bool VisitItem(XElement item)
    {
        var parts = item.AncestorsAndSelf().Concat(item.Descendants()).ToList();
        var namesItems = item.ToString().Contains("@(") || item.Parent?.Attribute("Condition")?.Value.Contains("@(") == true;
        if (namesItems || !parts.TrueForAll(VisitTexts))
        {
            return false;
        }

        var include = item.Attribute("Include")?.Value ?? "";
        return AddGlobs(expander.AtEnd(include, path), expander.ProjectFolder);
    }

    // An import that is missing, with no condition, is an error. One that was found is watched already.
    private bool VisitImport(XElement import)
    {
        var project = import.Attribute("Project")?.Value ?? "";
        if (Mentions(project, "FileAbove") || import.Attribute("Sdk") is not null)
        {
            var rest = SearchForBuildFile().Replace(project, "");
            return rest.IndexOfAny(['*', '?']) < 0 && !rest.Replace("$([", "").Contains("$(");
        }

        return expander.AtAnyTime(project, path) is { } values && values.All(value => AddGlobs(value, Paths.Folder(path)));
    }

    private bool VisitTexts(XElement element)
    {
        var texts = element.Attributes().Select(attribute => attribute.Value).Append(element.HasElements ? "" : element.Value);
        return texts.All(IsSteady) && VisitCondition(element.Attribute("Condition")?.Value ?? "");
    }

    private bool VisitCondition(string condition)
    {
        foreach (Match call in ExistsCall().Matches(condition))
        {
            var argument = call.Groups[1].Value;
            if (argument.Contains("%(") || expander.AtAnyTime(argument, path) is not { } values)
            {
                return false;
            }

            // Which of the two a relative path starts at depends on the element.
            string[] folders = [expander.ProjectFolder, Paths.Folder(path)];
            var paths = values.SelectMany(PathExpander.Split).SelectMany(value => folders.Select(folder => Paths.Combine(folder, value)));
            _probes.AddRange(paths.Select(full => new Probe(ProbeKind.Presence, full)));
        }

        return !Mentions(ExistsCall().Replace(condition, ""), "Exists");
    }

    private bool AddGlobs(string? patterns, string folder)
    {
        foreach (var pattern in PathExpander.Split(patterns ?? "").Select(pattern => Paths.Combine(folder, pattern)))
        {
            var wildcard = pattern.IndexOfAny(['*', '?']);
            if (wildcard >= 0)
            {
                var isDeep = pattern.Contains("**") || pattern.IndexOf('/', wildcard) >= 0;
                _probes.Add(new(isDeep ? ProbeKind.Tree : ProbeKind.Names, Paths.Folder(pattern[..wildcard])));
            }
        }

        return patterns is not null;
    }
}
