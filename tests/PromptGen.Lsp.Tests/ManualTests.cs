using System.Text.Json;

namespace PromptGen.Lsp.Tests;

public class ManualTests
{
    private static readonly List<DocExample> Examples = [.. DocExample.All.Where(example => example.Files.Length > 0)];

    [Fact]
    public async Task The_server_s_diagnostics_are_those_of_check_on_every_example()
    {
        var files = Examples.SelectMany((example, i) => example.Files.Select(file => (Path: $"e{i}/{file.Path}", file.Text))).ToList();
        var items = Examples.Select((_, i) => $"""<PromptFile Include="e{i}/prompts/**" />""");
        var project = $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net8.0</TargetFramework>
                <NoWarn>PG1010</NoWarn>
                <WarningsAsErrors>PG3002</WarningsAsErrors>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="PromptGen.Agents" />{string.Concat(items)}</ItemGroup>
            </Project>
            """;

        // The server starts from empty files, so all that it knows of the text comes as unsaved documents.
        await using var editor = await Editor.WithAsync(["App.csproj", project, .. files.SelectMany(file => new[] { file.Path, "" })]);
        using var saved = new TempFolder();
        saved.Write("App.csproj", project);
        files.ForEach(file => saved.Write(file.Path, file.Text));
        using var check = new Tool(saved.Path, "check", "--format", "json");
        foreach (var (path, text) in files)
        {
            await editor.OpenAsync(path, text);
        }

        await editor.ProblemsAsync();

        var expected = JsonSerializer.Deserialize<List<Finding>>(await check.OutputAsync(), JsonSerializerOptions.Web) ?? [];
        var published = editor.Published.Values.SelectMany(file =>
            file.Diagnostics.Select(found => Finding.Of(editor.PathOf(file.Uri), found))
        );
        Assert.True(expected.DistinctBy(finding => finding.Id).Count() > 40, "The manual has an example of most diagnostics.");
        Assert.Equal(expected.OrderBy(finding => finding.ToString()), published.OrderBy(finding => finding.ToString()));
    }

    private sealed record Finding(string File, int Line, int Column, int EndLine, int EndColumn, string Severity, string Id, string Message)
    {
        public static Finding Of(string file, Problem problem)
        {
            var (start, end) = problem.Range;
            var severity = problem.Severity.ToString().ToLowerInvariant();
            return new(file, start.Line + 1, start.Character + 1, end.Line + 1, end.Character + 1, severity, problem.Code, problem.Message);
        }
    }
}
