[assembly: AssemblyTrait("Category", "Slow")]

namespace PromptGen.Package.Tests;

/// <summary>The packages, packed once for all tests, under a version that no cache can hold an older build of.</summary>
internal static class Packages
{
    private static readonly TempFolder Folder = new();
    private static readonly Lazy<string> PackedFeed = new(Pack);
    private static readonly Lazy<string> InstalledTool = new(Install);

    static Packages() => AppDomain.CurrentDomain.ProcessExit += (_, _) => Task.WhenAny(Task.Run(Folder.Dispose)).Wait();

    public static string Version { get; } = $"0.2.0-test.{DateTime.UtcNow.Ticks}";

    public static string Feed => PackedFeed.Value;

    /// <summary>Stands in for the user's, so that the tool leaves nothing there.</summary>
    public static string CacheFolder => Folder["cache"];

    public static string Tool => InstalledTool.Value;

    /// <summary>Restores from the feed into a folder of the tests' own, and takes other packages from the user's cache.</summary>
    public static string RestoreProperties =>
        $"""
            <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
            <RestorePackagesPath>{Folder["packages"]}</RestorePackagesPath>
            <RestoreAdditionalProjectFallbackFolders>{Environment.GetEnvironmentVariable("NUGET_PACKAGES")
                ?? Path.Combine(
                    Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
                    ".nuget",
                    "packages"
                )}</RestoreAdditionalProjectFallbackFolders>
            <NuGetAudit>false</NuGetAudit>
            """;

    private static string Pack()
    {
        string[] properties = [$"-p:PackageVersion={Version}", "-p:RunAnalyzers=false"];
        Shell.Dotnet(Repository.Root, ["pack", "-c", "Release", "--no-restore", "-o", Folder["feed"], .. properties]).Succeeded();
        return Folder["feed"];
    }

    private static string Install()
    {
        Shell
            .Dotnet(Folder.Path, "tool", "install", "PromptGen.Cli", "--tool-path", "tool", "--source", Feed, "--version", Version)
            .Succeeded();
        return Folder["tool/promptgen"];
    }
}
