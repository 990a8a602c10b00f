using System.Diagnostics;
using System.Globalization;

namespace PromptGen.BuildBenchmarks;

/// <summary>Makes projects outside the repository, and times real builds of them against the packed package.</summary>
internal sealed class Builds : IDisposable
{
    private const string Released = "84aba2f";

    private readonly string _work = Directory.CreateTempSubdirectory("promptgen-builds-").FullName;

    public Builds() => Run(Repository.Root, "dotnet", "pack", "src/PromptGen", "-c", "Release", "-o", Feed);

    private string Feed => Path.Combine(_work, "feed");

    /// <summary>1,000 prompts against their alternatives, with the build servers running, as they do for a developer.</summary>
    public void Compare()
    {
        var prompts = Make("prompts", Corpus.Prompts(1_000));
        Build(prompts, "-p:EmitCompilerGeneratedFiles=true", "-p:CompilerGeneratedFilesOutputPath=../emitted");
        var emitted = Directory
            .GetFiles(Path.Combine(_work, "emitted"), "*.cs", SearchOption.AllDirectories)
            .Select(path => (Path.GetFileName(path), File.ReadAllText(path)));
        var plain = Make("plain", emitted, Reference("0.2.0", """ExcludeAssets="build;buildTransitive" """));
        var byHand = Make("by-hand", Corpus.ByHand(1_000), "");
        Action[] rebuilds = [() => Rebuild(prompts), () => Rebuild(plain), () => Rebuild(byHand)];
        Timing.InTurn(3, rebuilds);
        var full = Timing.InTurn(9, rebuilds);
        Console.WriteLine($"A build of 1,000: {full[0]:F2} s");
        Console.WriteLine($"  as plain files: {full[1]:F2} s ({full[0] / full[1]:F2}x)");
        Console.WriteLine($"  by hand:        {full[2]:F2} s ({full[0] / full[2]:F2}x)");
    }

    /// <summary>A build with nothing changed. MSBuild lists every file of a project, so the files alone have a cost too.</summary>
    public void Idle()
    {
        string[] projects = [Make("prompts", Corpus.Prompts(1_000)), Make("empty", [], ""), Make("files", Corpus.Prompts(1_000), "")];
        Array.ForEach(projects, project => Build(project));
        Run(_work, "dotnet", "build-server", "shutdown");
        var idle = Timing.InTurn(31, [.. projects.Select(project => (Action)(() => Build(project)))]);
        Console.WriteLine($"Nothing changed:               {idle[0]:F2} s");
        Console.WriteLine($"  with no prompts:             {idle[1]:F2} s ({idle[0] / idle[1]:F2}x)");
        Console.WriteLine($"  the files without PromptGen: {idle[2]:F2} s ({idle[0] / idle[2]:F2}x)");
    }

    /// <summary>With no servers, so that GNU time sees the largest process of the build.</summary>
    public void Scale()
    {
        Run(_work, "git", "clone", "--quiet", Repository.Root, "released");
        Run(Path.Combine(_work, "released"), "git", "checkout", "--quiet", Released);
        Run(Path.Combine(_work, "released"), "dotnet", "pack", "src/PromptGen", "-c", "Release", "-o", Feed, "-p:RunAnalyzers=false");
        Run(_work, "dotnet", "build-server", "shutdown");
        foreach (var (count, version) in new[] { (100, "0.2.0"), (1_000, "0.2.0"), (10_000, "0.2.0"), (10_000, "0.1.0") })
        {
            var project = Make($"scale{count}-{version}", Corpus.Prompts(count), Reference(version));
            var report = Path.Combine(_work, "time");
            var seconds = Timing.Seconds(() =>
                Run(project, "time", "-f", "%M", "-o", report, "dotnet", "build", "--no-restore", "--disable-build-servers")
            );
            var megabytes = double.Parse(File.ReadAllText(report), CultureInfo.InvariantCulture) / 1024;
            Console.WriteLine($"{version}, {count, 6} prompts: {seconds, 6:F1} s {megabytes, 6:F0} MB");
        }
    }

    /// <summary><c>promptgen render</c> of one prompt in a restored project, against the same files with no project.</summary>
    public void Tool()
    {
        Run(Repository.Root, "dotnet", "pack", "src/PromptGen.Cli", "-c", "Release", "-o", Feed);
        Run(_work, "dotnet", "tool", "install", "PromptGen.Cli", "--tool-path", "tool", "--source", Feed);
        Environment.SetEnvironmentVariable("XDG_CACHE_HOME", Path.Combine(_work, "cache"));
        foreach (var count in new[] { 10, 1_000 })
        {
            var project = Make($"project{count}", Corpus.Prompts(count));
            var loose = Write($"loose{count}", Corpus.Prompts(count));
            var first = Timing.Seconds(() => Render(project));
            Timing.InTurn(2, () => Render(project), () => Render(loose));
            var times = Timing.InTurn(21, () => Render(project), () => Render(loose));
            Console.WriteLine(
                $"{count, 5} prompts: {times[0]:F2} s; with no project {times[1]:F2} s ({times[0] / times[1]:F2}x); first {first:F2} s"
            );
        }
    }

    public void Dispose() => Directory.Delete(_work, recursive: true);

    private static string Reference(string version, string attributes = "") =>
        $"""<PackageReference Include="PromptGen" Version="{version}" {attributes}/><PromptFile Include="prompts/**" />""";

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

    private void Render(string folder)
    {
        const string Values = """{ "customer": "Kim", "topic": "ink", "question": "Why?", "orders": ["pen"] }""";
        Run(folder, Path.Combine(_work, "tool", "promptgen"), "render", "prompts/g0/p1.md", "--context", Values);
    }

    private string Make(string name, IEnumerable<(string Path, string Text)> files, string? items = null)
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
              <ItemGroup>{items ?? Reference("0.2.0")}</ItemGroup>
            </Project>
            """;
        var folder = Write(name, files.Append(("App.csproj", project)).Append(("Program.cs", "internal static class Program;")));
        Run(folder, "dotnet", "restore");
        return folder;
    }

    private string Write(string name, IEnumerable<(string Path, string Text)> files) => Corpus.Write(Path.Combine(_work, name), files);
}
