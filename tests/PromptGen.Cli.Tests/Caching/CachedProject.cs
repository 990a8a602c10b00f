using PromptGen.Cli.Projects;
using PromptGen.Cli.Projects.Caching;

namespace PromptGen.Cli.Tests.Caching;

/// <summary>A project that reads the disk in the usual ways, and a cache that has its evaluation.</summary>
public sealed class CachedProject : IDisposable
{
    public const string Variable = "PROMPTGEN_TEST_FLAVOUR";

    private const string Project = $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <Import Project="../parts/*.props" />
          <Import Project="../local.xml" Condition="Exists('../local.xml')" />
          <PropertyGroup>
            <TargetFramework>net8.0</TargetFramework>
            <CustomAfterMicrosoftCommonTargets>$(MSBuildThisFileDirectory)eng/own.targets</CustomAfterMicrosoftCommonTargets>
            <RootNamespace>App$({Variable})</RootNamespace>
          </PropertyGroup>
          <ItemGroup>
            <PromptFile Include="prompts/**;$(Common)*.md;../later/**/*.mg" />
            <PromptFile Update="prompts/a.md" Shell="true" Condition="Exists('$(MSBuildThisFileDirectory)trusted')" />
          </ItemGroup>
        </Project>
        """;

    private const string Props = """
        <Project>
          <PropertyGroup><Common>$(MSBuildThisFileDirectory)common/</Common></PropertyGroup>
        </Project>
        """;

    public CachedProject()
    {
        Folder.Write("repo/Directory.Build.props", Props);
        Folder.Write("repo/parts/one.props", "<Project />");
        Folder.Write("repo/common/tone.md", "Be kind.");
        Folder.Write("repo/app/prompts/a.md", "A");
        Folder.Write("repo/app/prompts/deep/b.md", "B");
        Query = new(Folder.Write("repo/app/App.csproj", Project), [], ["PromptFile"], ["RootNamespace", "NuGetPackageRoot"]);
        Cache = new(Folder["cache"]);
        Age(Folder);
        First = Cache.Evaluate(Query);
    }

    internal TempFolder Folder { get; } = new();

    internal MSBuildQuery Query { get; }

    internal EvaluationCache Cache { get; }

    internal Evaluation? First { get; }

    public void Dispose() => Folder.Dispose();

    /// <summary>An answer is not kept while its files are only just written.</summary>
    internal static void Age(TempFolder folder)
    {
        var past = DateTime.UtcNow.AddMinutes(-1);
        foreach (var entry in new DirectoryInfo(folder.Path).EnumerateFileSystemInfos("*", SearchOption.AllDirectories))
        {
            entry.LastWriteTimeUtc = past;
        }
    }
}
