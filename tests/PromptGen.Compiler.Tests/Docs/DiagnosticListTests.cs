using System.Text.RegularExpressions;
using PromptGen.Compiler.Diagnostics;

namespace PromptGen.Compiler.Tests.Docs;

public partial class DiagnosticListTests
{
    private static readonly List<Rule> All = [.. typeof(Rules).GetFields().Select(field => field.GetValue(null)).OfType<Rule>()];
    private static readonly List<DocExample> Entries =
    [
        .. DocExample.All.Where(entry => entry is { Page: "docs/diagnostics.md", DiagnosticId: not null }),
    ];

    [Fact]
    public void The_page_lists_each_diagnostic_once_in_order_with_its_title_and_severity()
    {
        var fromTargets = TargetsError()
            .Matches(File.ReadAllText(Repository.PathTo("build/PromptGen.targets")))
            .Select(match => match.Groups[1].Value);
        var page = File.ReadAllText(Repository.PathTo("docs/diagnostics.md")).ReplaceLineEndings("\n");

        Assert.Equal(
            All.Select(rule => rule.Id).Concat(fromTargets).Order(StringComparer.Ordinal),
            Entries.Select(entry => entry.DiagnosticId)
        );
        Assert.All(All, rule =>
            Assert.Contains($"### {rule.Id}: {rule.Title}\n\n{(rule.IsError ? "Error" : "Warning")}. ", page, StringComparison.Ordinal)
        );
    }

    // DocExampleTests runs the examples. What needs a real disk or a real build is named in a test of its own.
    [Fact]
    public void Each_diagnostic_has_an_example_that_runs_or_a_test_that_names_it()
    {
        var tests = string.Concat(
            Directory.EnumerateFiles(Repository.PathTo("tests"), "*Tests.cs", SearchOption.AllDirectories).Select(File.ReadAllText)
        );

        Assert.All(Entries, entry => Assert.NotEmpty(entry.Blocks));
        Assert.All(Entries.Where(entry => entry.Files.Length == 0), entry =>
            Assert.Contains(entry.DiagnosticId ?? "", tests, StringComparison.Ordinal)
        );
    }

    [GeneratedRegex(@"Code=""(PG\d{4})""")]
    private static partial Regex TargetsError();
}
