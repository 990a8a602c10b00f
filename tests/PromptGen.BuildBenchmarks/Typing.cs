using System.Diagnostics;
using System.IO.Pipelines;
using PromptGen.Cli.Lsp;

namespace PromptGen.BuildBenchmarks;

/// <summary>The language server in a project of 1,000 prompts: how soon an edit's diagnostics arrive, and whether memory grows.</summary>
internal static class Typing
{
    private const string Prompt = "prompts/g5/p500.md";
    private const string Fragment = "prompts/_shared/f0.md";
    private const int Rounds = 5;
    private const int EditsInRound = 40;
    private const int Edits = 10_000;

    private const string Project = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup>
          <ItemGroup><PromptFile Include="prompts/**" /></ItemGroup>
        </Project>
        """;

    private static readonly string[] Requests =
    [
        "textDocument/hover",
        "textDocument/completion",
        "textDocument/semanticTokens/full",
        "promptgen/preview",
    ];

    public static async Task MeasureAsync()
    {
        var folder = Directory.CreateTempSubdirectory("promptgen-").FullName;
        try
        {
            Corpus.Write(folder, Corpus.Prompts(1_000).Append(("App.csproj", Project)));
            await MeasureDelayAsync(folder);
            await MeasureMemoryAsync(folder);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    // No two are alike, so no cache can hide their cost or their size. Every other one has an error.
    private static string LineOf(int edit) =>
        (edit % 4) switch
        {
            1 => $"{{{{ open{edit}",
            3 => $"@include('missing/part{edit}')",
            _ => $"{{{{ value{edit} }}}}",
        };

    private static async Task MeasureDelayAsync(string folder)
    {
        using var server = StartTool(folder, "lsp");
        using var client = new LanguageClient(server.StandardInput.BaseStream, server.StandardOutput.BaseStream, folder);
        await client.StartAsync(Prompt, Fragment);
        List<double> checks = [];
        var delays = new Dictionary<string, List<double>> { [Prompt] = [], [Fragment] = [] };
        for (var round = 0; round < Rounds; round++)
        {
            checks.Add(Timing.Seconds(() => Check(folder)));
            foreach (var (path, times) in delays)
            {
                for (var i = 1; i <= EditsInRound; i++)
                {
                    var start = Stopwatch.GetTimestamp();
                    var found = await client.TypeAsync(path, LineOf((round * EditsInRound) + i));
                    times.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
                    Require(found == i % 2, "An edit's diagnostics are wrong.");
                }
            }
        }

        var check = checks.Min();
        Console.WriteLine($"promptgen check, least of {Rounds}: {check * 1000:F0} ms");
        foreach (var (path, times) in delays)
        {
            var (median, slow) = (times.Median(), times.Order().ElementAt(times.Count * 9 / 10));
            var subject = path == Prompt ? "a prompt" : "a fragment of 100 prompts";
            Console.WriteLine(
                $"an edit to {subject}: median {median * 1000:F1} ms ({median / check:P2}), 90% within {slow * 1000:F1} ms ({slow / check:P2})"
            );
        }
    }

    // Only in this process can the live heap be told from what the collector has not yet freed.
    private static async Task MeasureMemoryAsync(string folder)
    {
        var (toServer, fromServer) = (new Pipe(), new Pipe());
        _ = LanguageServer.RunAsync(toServer.Reader.AsStream(), fromServer.Writer.AsStream());
        using var client = new LanguageClient(toServer.Writer.AsStream(), fromServer.Reader.AsStream(), folder);
        await client.StartAsync(Prompt);
        const int WarmUp = 200;
        List<long> sizes = [];
        for (var edit = 1; edit <= WarmUp + Edits; edit++)
        {
            await client.TypeAsync(Prompt, LineOf(edit));
            await (edit % 10 == 0 ? client.AskAsync(Requests[edit / 10 % Requests.Length], Prompt) : Task.CompletedTask);
            if (edit >= WarmUp && (edit - WarmUp) % (Edits / 5) == 0)
            {
                sizes.Add(GC.GetTotalMemory(forceFullCollection: true));
            }
        }

        Console.WriteLine($"live heap every {Edits / 5:N0} edits: {string.Join(", ", sizes.Select(size => $"{size / 1e6:F2}"))} MB");
        Console.WriteLine($"after {Edits:N0} edits: {(double)sizes[^1] / sizes[0]:F3} times the start");
    }

    private static void Check(string folder)
    {
        using var check = StartTool(folder, "check");
        var summary = check.StandardError.ReadToEnd();
        check.WaitForExit();
        Require(summary.StartsWith("1000 prompts, 0 errors", StringComparison.Ordinal), summary);
    }

    // The tool's own folder, which the reference to its project has built, has its own runtime settings.
    private static Process StartTool(string folder, string command)
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent?.Name;
        var tool = Repository.PathTo($"src/PromptGen.Cli/bin/{configuration}/net8.0/PromptGen.Cli.dll");
        var start = new ProcessStartInfo("dotnet", [tool, command])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = command == "check",
        };
        return Process.Start(start) ?? throw new InvalidOperationException("The tool did not start.");
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }
}
