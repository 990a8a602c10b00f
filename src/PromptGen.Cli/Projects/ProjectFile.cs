using PromptGen.Cli.Projects.Caching;
using PromptGen.Compiler.Files;

namespace PromptGen.Cli.Projects;

/// <summary>What a project says about its prompts, and about how a build judges them.</summary>
internal sealed class ProjectFile
{
    private static readonly string[] Items = ["PromptFile", "PromptIncludeDir", "PackageReference", GlobalConfigs.Item];
    private static readonly string[] Properties =
    [
        "TargetFramework",
        "TargetFrameworks",
        "RootNamespace",
        "PromptGenAccessibility",
        "PromptGenFunctions",
        "_PromptGenHasAgents",
        "NuGetPackageRoot",
        .. ProjectLock.Properties,
        .. WarningSettings.Properties,
    ];

    private static readonly Dictionary<string, ProjectFile> Loaded = [];

    private ProjectFile(string folder, Evaluation? evaluation)
    {
        Spec = evaluation is null ? new(folder, "", ValueList<PromptItem>.Empty) : SpecOf(folder, evaluation);
        Lock = evaluation is null ? null : new(Spec, evaluation);
        Warnings = evaluation is null ? null : new(evaluation);
    }

    public ProjectSpec Spec { get; }

    /// <summary>Null where MSBuild cannot evaluate the project.</summary>
    public ProjectLock? Lock { get; }

    /// <inheritdoc cref="Lock"/>
    public WarningSettings? Warnings { get; }

    /// <summary>The nearest project at or above a folder, if there is one.</summary>
    public static ProjectFile? Above(string folder, ReadOptions options)
    {
        if (Nearest(folder) is not { } file)
        {
            return null;
        }

        var key = string.Join('\0', options.Properties.Prepend(file));
        if (!Loaded.TryGetValue(key, out var project))
        {
            var query = new MSBuildQuery(file, options.Properties, Items, Properties);
            project = new(Paths.Folder(file), Evaluate(query, options.JudgesWarnings ? Ask : EvaluationCache.OfUser.Evaluate));
            Loaded[key] = project;
        }

        return project;
    }

    /// <summary>The path of the project that <see cref="Above"/> would read.</summary>
    public static string? Nearest(string folder) =>
        UserFiles
            .Upwards(folder)
            .Where(Directory.Exists)
            .Select(above => Directory.EnumerateFiles(above, "*.csproj", new EnumerationOptions()).Min(StringComparer.Ordinal))
            .OfType<string>()
            .Select(Paths.Normalize)
            .FirstOrDefault();

    /// <summary>Has MSBuild evaluate a project as it is now, for no longer than <paramref name="patience"/>.</summary>
    public static ProjectFile Read(string file, TimeSpan patience) =>
        new(Paths.Folder(file), Evaluate(new(file, [], Items, Properties) { Patience = patience }, Ask));

    public bool HasItemsUnder(string path) => Spec.Items.Any(item => Paths.IsUnder(item.Path, path));

    private static Evaluation? Ask(MSBuildQuery query) => Evaluation.Parse(query.Ask());

    private static Evaluation? Evaluate(MSBuildQuery query, Func<MSBuildQuery, Evaluation?> ask)
    {
        if (ask(query) is not { } outer)
        {
            var name = UserFiles.Shown(Paths.Normalize(query.File)).Quoted();
            Console.Error.WriteLine($"promptgen: MSBuild cannot evaluate {name}, so its PromptFile items and settings are not used.");
            return null;
        }

        // A project with several targets has the compiler's settings only for each of them, and may have prompts only for some.
        var frameworks = outer.Property("TargetFramework") is null ? outer.List("TargetFrameworks") : [];
        var inner = frameworks.Select(name => ask(query with { Given = [.. query.Given, $"TargetFramework={name}"] }));
        return inner.FirstOrDefault(evaluation => evaluation?.Items("PromptFile").Any() == true) ?? outer;
    }

    // The package sets the property, but not before the first restore.
    private static bool HasAgents(Evaluation evaluation) =>
        evaluation.IsTrue("_PromptGenHasAgents")
        || evaluation.Items("PackageReference").Any(metadata => "PromptGen.Agents".EqualsIgnoringCase(metadata("Identity")));

    private static ProjectSpec SpecOf(string folder, Evaluation evaluation)
    {
        var prompts = PromptItem.Merge(evaluation.Items("PromptFile").Select(PromptItem.From));
        return new(folder, evaluation.Property("RootNamespace") ?? "", prompts)
        {
            IncludeFolders = evaluation.FullPaths("PromptIncludeDir").ToValueList(),
            Accessibility = evaluation.Property("PromptGenAccessibility"),
            Functions = evaluation.Property("PromptGenFunctions"),
            HasAgents = HasAgents(evaluation),
            PackageRoot = evaluation.Property("NuGetPackageRoot") is { } root ? Paths.Normalize(root) : null,
        };
    }
}
