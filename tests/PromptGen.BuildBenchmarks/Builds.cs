using System.Diagnostics;
using System.Globalization;

namespace PromptGen.BuildBenchmarks;

/// <summary>Makes projects outside the repository, and times real builds of them against the packed package.</summary>
internal sealed class Builds
{
    private readonly string _work = Directory.CreateTempSubdirectory("promptgen-builds-").FullName;

    public Builds() => Run(Repository.Root, "dotnet", "pack", "src/PromptGen", "-c", "Release", "-o", Path.Combine(_work, "feed"));

    /// <summary>1,000 prompts against their alternatives, with the build servers running, as they do for a developer.</summary>
    public void Compare()
    {
        var prompts = Make("prompts", Corpus.Prompts(1_000));
        Build(prompts, "-p:EmitCompilerGeneratedFiles=true", "-p:CompilerGeneratedFilesOutputPath=../emitted");
        var emitted = Directory
            .GetFiles(Path.Combine(_work, "emitted"), "*.cs", SearchOption.AllDirectories)
            .Select(path => (Path.GetFileName(path), File.ReadAllText(path)));
        string[] projects =
        [
            prompts,
            Make("plain", emitted, """ExcludeAssets="build;buildTransitive" """),
            Make("by-hand", Corpus.ByHand(1_000), null),
            Make("empty", [], null),
        ];
        Action[] rebuilds = [.. projects.Select(project => (Action)(() => Rebuild(project)))];
        Timing.InTurn(3, rebuilds);
        var full = Timing.InTurn(7, rebuilds[..3]);
        var idle = Timing.InTurn(11, () => Build(projects[0]), () => Build(projects[3]));
        Console.WriteLine(
            $"A build of 1,000:   {full[0]:F2} s; as plain files {full[1]:F2} s ({full[0] / full[1]:F2}x); by hand {full[2]:F2} s ({full[0] / full[2]:F2}x)"
        );
        Console.WriteLine($"Nothing changed:    {idle[0]:F2} s; with no prompts {idle[1]:F2} s ({idle[0] / idle[1]:F2}x)");
        Directory.Delete(_work, recursive: true);
    }

    /// <summary>With no servers, so that GNU time sees the largest process of the build.</summary>
    public void Scale()
    {
        var (report, results) = (Path.Combine(_work, "time"), new List<(double Seconds, double Megabytes)>());
        foreach (var count in new[] { 100, 1_000, 10_000 })
        {
            var project = Make($"scale{count}", Corpus.Prompts(count));
            var seconds = Timing.Seconds(() =>
                Run(project, "time", "-f", "%M", "-o", report, "dotnet", "build", "--no-restore", "--disable-build-servers")
            );
            results.Add((seconds, double.Parse(File.ReadAllText(report), CultureInfo.InvariantCulture) / 1024));
            Console.WriteLine($"{count, 6} prompts: {seconds, 6:F1} s {results[^1].Megabytes, 6:F0} MB");
        }

        Console.WriteLine(
            $"From 1,000 to 10,000: {results[2].Seconds / results[1].Seconds:F1}x the time, {results[2].Megabytes / results[1].Megabytes:F1}x the memory"
        );
        Directory.Delete(_work, recursive: true);
    }

    private static void Build(string project, params string[] arguments) => Run(project, "dotnet", ["build", "--no-restore", .. arguments]);

    private static void Rebuild(string project)
    {
        foreach (var folder in new[] { "obj/Debug", "bin" }.Select(name => Path.Combine(project, name)).Where(Directory.Exists))
        {
            Directory.Delete(folder, recursive: true);
        }

        Build(project);
    }

    private static void Run(string folder, string program, params string[] arguments)
    {
        var log = new List<string?>();
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true }
        ) ?? throw new InvalidOperationException(program);
        process.OutputDataReceived += (_, line) => log.Add(line.Data);
        process.BeginOutputReadLine();
        if (!process.WaitForExit(TimeSpan.FromMinutes(20)) || process.ExitCode != 0)
        {
            throw new InvalidOperationException(string.Join("\n", log.Take(20)));
        }
    }

    // The reference's attributes, or null for a project without the package.
    private string Make(string name, IEnumerable<(string Path, string Text)> files, string? reference = "")
    {
        var project = $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <Nullable>enable</Nullable>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>../feed</RestoreAdditionalProjectSources>
                <RestorePackagesPath>../packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>{(
                reference is null
                    ? ""
                    : $"""<PackageReference Include="PromptGen" Version="0.2.0" {reference}/><PromptFile Include="prompts/**" />"""
            )}</ItemGroup>
            </Project>
            """;
        var folder = Path.Combine(_work, name);
        foreach (var (path, text) in files.Append(("App.csproj", project)).Append(("Program.cs", "internal static class Program;")))
        {
            new FileInfo(Path.Combine(folder, path)).Directory?.Create();
            File.WriteAllText(Path.Combine(folder, path), text);
        }

        Run(folder, "dotnet", "restore");
        return folder;
    }
}
