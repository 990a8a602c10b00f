using System.Text.RegularExpressions;

namespace PromptGen.Cli.Projects.Caching;

/// <summary>Puts the values of properties into the paths of an MSBuild file. Each method gives null where it cannot be sure.</summary>
/// <param name="query">What was asked.</param>
/// <param name="evaluation">The answer.</param>
/// <param name="whole">The project as MSBuild preprocessed it.</param>
internal sealed partial class PathExpander(MSBuildQuery query, Evaluation evaluation, string whole)
{
    private readonly Dictionary<string, string?> _asked = new(StringComparer.OrdinalIgnoreCase);

    public string ProjectFolder => Paths.Folder(query.File);

    public static IEnumerable<string> Split(string list) =>
        list.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(Uri.UnescapeDataString);

    /// <summary>The text as an item sees it, which is after all properties are set.</summary>
    public string? AtEnd(string text, string file)
    {
        var expanded = WithFixed(text, file);
        if (HasMoreThanNames(expanded))
        {
            return null;
        }

        var values = NamesIn(expanded).ToDictionary(name => name, FinalValue, StringComparer.OrdinalIgnoreCase);
        var result = values.ContainsValue(null) ? null : Reference().Replace(expanded, match => values[match.Groups[1].Value] ?? "");
        return result?.Contains("@(") == true ? null : result;
    }

    /// <summary>Each text that it can have been while the properties were set: one that is set once is empty before that.</summary>
    public string[]? AtAnyTime(string text, string file)
    {
        var expanded = WithFixed(text, file);
        var names = NamesIn(expanded);
        if (names.Count > 1 || !names.TrueForAll(IsSetAtMostOnce) || AtEnd(text, file) is not { } last)
        {
            return null;
        }

        var before = Reference().Replace(expanded, match => Environment.GetEnvironmentVariable(match.Groups[1].Value) ?? "");

        // A glob at the root of the disk cannot be watched, and no project means one.
        return before.IndexOfAny(['*', '?']) >= 0 && names.Count > 0 ? [last] : [before, last];
    }

    [GeneratedRegex(@"\$\(\s*([\w-]+)\s*\)")]
    private static partial Regex Reference();

    private static bool HasMoreThanNames(string text) => Reference().Replace(text, "").Contains("$(");

    private static List<string> NamesIn(string text) =>
        [.. Reference().Matches(text).Select(match => match.Groups[1].Value).Distinct(StringComparer.OrdinalIgnoreCase)];

    private string WithFixed(string text, string file) =>
        Reference().Replace(text, match => FixedValue(match.Groups[1].Value, file) ?? match.Value);

    // Those that differ from file to file, and the one that a restore sets before it is used.
    private string? FixedValue(string name, string file) =>
        name.ToUpperInvariant() switch
        {
            "MSBUILDTHISFILEDIRECTORY" => Paths.Folder(file) + "/",
            "MSBUILDTHISFILENAME" => Paths.WithoutExtension(Paths.Name(file)),
            "MSBUILDTHISFILE" => Paths.Name(file),
            "MSBUILDTHISFILEFULLPATH" => file,
            "MSBUILDPROJECTDIRECTORY" => ProjectFolder,
            "NUGETPACKAGEROOT" => evaluation.Property(name) ?? "",
            _ => null,
        };

    private bool IsSetAtMostOnce(string name) => Regex.Count(whole, $@"<{name}[\s>]", RegexOptions.IgnoreCase) <= 1;

    private string? FinalValue(string name)
    {
        if (!_asked.TryGetValue(name, out var value))
        {
            var answer = Evaluation.Parse((query with { PropertyNames = [name] }).Ask());
            value = answer is null ? null : answer.Property(name) ?? "";
            _asked[name] = value;
        }

        return value;
    }
}
