using System.Text.RegularExpressions;

namespace PromptGen.Cli.Projects.Caching;

/// <summary>Finds all that an evaluation depends on.</summary>
/// <param name="query">What was asked.</param>
/// <param name="evaluation">The answer, with <see cref="Properties"/> too.</param>
/// <param name="whole">The project as MSBuild preprocessed it.</param>
internal sealed partial class ProjectInputs(MSBuildQuery query, Evaluation evaluation, string whole)
{
    private const string SdkRoot = "NetCoreRoot";
    private const string PackageRoot = "NuGetPackageRoot";
    private const string RestoreFolder = "MSBuildProjectExtensionsPath";

    private readonly List<string> _imports = [.. ImportedPath().Matches(whole).Select(match => Paths.Normalize(match.Groups[1].Value))];

    public static string[] Properties { get; } = [SdkRoot, RestoreFolder];

    private IEnumerable<string> Own => _imports.Where(path => !IsUnder(path, SdkRoot) && !IsUnder(path, PackageRoot)).Append(query.File);

    /// <summary>The user's files, which decide whether <see cref="All"/> can tell.</summary>
    public IEnumerable<Probe> OwnFiles() => Own.Select(path => new Probe(ProbeKind.Content, path));

    /// <summary>Null where the project reads something that cannot be watched, such as the clock.</summary>
    public List<Probe>? All()
    {
        var sdk = evaluation.Property(SdkRoot);
        var restored = evaluation.Property(RestoreFolder);
        if (sdk is null || restored is null || _imports.Count == 0 || !_imports.TrueForAll(File.Exists))
        {
            return null;
        }

        var own = Own.ToHashSet();
        var folders = own.SelectMany(path => UserFiles.Upwards(Paths.Folder(path))).Append(Paths.Normalize(restored));
        List<Probe> probes =
        [
            .. OwnFiles(),
            .. _imports.Except(own).Select(path => new Probe(ProbeKind.Stamp, path)),
            .. folders.Select(folder => new Probe(ProbeKind.BuildFiles, folder)),
            new(ProbeKind.Names, Paths.Combine(sdk, "sdk")),
            new(ProbeKind.Variables, $" {string.Join(' ', VariableNames())} "),
        ];
        var expander = new PathExpander(query, evaluation, whole);
        foreach (var path in _imports.Where(path => !IsUnder(path, SdkRoot)).Append(query.File).Distinct())
        {
            if (new FileInputs(path, isOwn: own.Contains(path), query.ItemTypes, expander).Find() is not { } found)
            {
                return null;
            }

            probes.AddRange(found);
        }

        foreach (var name in ChosenImports(own))
        {
            if (expander.AtEnd($"$({name})", query.File) is not { } paths || paths.IndexOfAny(['*', '?']) >= 0)
            {
                return null;
            }

            probes.AddRange(
                PathExpander.Split(paths).Select(path => new Probe(ProbeKind.Presence, Paths.Combine(expander.ProjectFolder, path)))
            );
        }

        return probes;
    }

    /// <summary>What is known to matter before MSBuild has told of any import.</summary>
    public static IEnumerable<Probe> Around(string project) =>
        UserFiles
            .Upwards(Paths.Folder(project))
            .Select(folder => new Probe(ProbeKind.BuildFiles, folder))
            .Append(new(ProbeKind.Content, project));

    // MSBuild ends the comment before each import with its path and a rule.
    [GeneratedRegex(@"^((?:/|[A-Za-z]:[\\/]|\\\\)[^\r\n]*)\r?\n={100,}\r?$", RegexOptions.Multiline)]
    private static partial Regex ImportedPath();

    [GeneratedRegex(@"(?:\$\(|GetEnvironmentVariable\([\s'""`]*)\s*([\w-]+)", RegexOptions.IgnoreCase)]
    private static partial Regex PropertyName();

    [GeneratedRegex(@"<Import\b[^>]*?\bProject=""\$\(([\w-]+)\)""")]
    private static partial Regex ImportOfProperty();

    // The SDK imports the file that such a property names, as CustomAfterMicrosoftCommonTargets does, if that exists.
    private IEnumerable<string> ChosenImports(IEnumerable<string> own)
    {
        var text = string.Concat(own.Select(File.ReadAllText));
        var names = ImportOfProperty().Matches(whole).Select(match => match.Groups[1].Value).Distinct();
        return names.Where(name =>
            text.Contains($"<{name}", StringComparison.OrdinalIgnoreCase) || Environment.GetEnvironmentVariable(name) is not null
        );
    }

    private bool IsUnder(string path, string property) =>
        evaluation.Property(property) is { } root && Paths.IsUnder(path, Paths.Normalize(root));

    // Any environment variable is a property too.
    private IEnumerable<string> VariableNames()
    {
        var read = PropertyName().Matches(whole).Select(match => match.Groups[1].Value);
        return read.Concat(query.PropertyNames).Select(name => name.ToUpperInvariant()).Distinct();
    }
}
