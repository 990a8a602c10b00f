using System.Text.Json.Nodes;

namespace PromptGen.Package.Tests.Cli;

public class InspectTests : ToolTest
{
    [Fact]
    public void Check_passes_valid_prompts() => Assert.Equal(new(0, "", "4 prompts, 0 errors, 0 warnings.\n"), Run("check"));

    [Theory]
    [InlineData("check")]
    [InlineData("check prompts/ask.md")]
    [InlineData("check prompts/_tone.md prompts/triage")]
    public void Check_shows_an_error_once_with_its_line_and_a_caret(string arguments)
    {
        Folder.Write("prompts/_tone.md", "Fine.\nBe {{ ltrim(x) }}.\n");

        var outcome = Run(arguments);

        Assert.Equal(2, outcome.ExitCode);
        Assert.StartsWith("prompts/_tone.md(2,7): error PG1005: 'ltrim' is no built-in function", outcome.Output, StringComparison.Ordinal);
        Assert.Equal(["    2 | Be {{ ltrim(x) }}.", "      |       ^^^^^^^^", ""], outcome.Output.Split('\n').Skip(1));
    }

    [Fact]
    public void Check_holds_prompts_to_their_budgets_and_writes_for_CI_systems()
    {
        Folder.Write("prompts/a, b.md", "---\ntoken_budget: 1\n---\none two three");

        var json = JsonNode.Parse(Run("check --format json").Output)?[0];
        var sarif = JsonNode.Parse(Run("check --format sarif").Output)?["runs"]?[0]?["results"]?[0];

        Assert.Equal(("prompts/a, b.md", 2, "PG4002"), ((string?)json?["file"], (int?)json?["line"], (string?)json?["id"]));
        Assert.Equal(
            ("PG4002", "prompts/a%2C%20b.md"),
            ((string?)sarif?["ruleId"], (string?)sarif?["locations"]?[0]?["physicalLocation"]?["artifactLocation"]?["uri"])
        );
        Assert.StartsWith("::error file=prompts/a%2C b.md,line=2,col=1,", Run("check --format github").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void List_shows_each_prompt_and_version() =>
        Assert.Equal(
            """
            ask                   prompts/ask.md               Asks a thing
            greeting              prompts/greeting.mg
            triage    1 (active)  prompts/triage/v1/system.md
            triage    2           prompts/triage/v2/system.md

            """.ReplaceLineEndings("\n"),
            Output("list")
        );

    [Theory]
    [InlineData("THING", "ask")]
    [InlineData("kind", "ask")]
    [InlineData("greet", "greeting")]
    [InlineData("nothing-has-this", "")]
    public void List_searches_names_front_matter_and_text(string text, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                " ",
                JsonNode.Parse(Output($"list --json --search {text}"))?.AsArray().Select(prompt => (string?)prompt?["name"]) ?? []
            )
        );

    [Fact]
    public void Show_has_the_parameters_the_metadata_the_include_tree_and_the_tokens()
    {
        var output = Output("show prompts/ask.md");

        Assert.All(
            [
                "question  string  required",
                "description   Asks a thing",
                "  prompts/ask.md\n    prompts/_tone.md\n",
                "fixed text, longest path  3",
                "example why",
                "budget",
            ],
            part => Assert.Contains(part, output, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("diff triage")]
    [InlineData("diff triage 1 v2")]
    [InlineData("diff prompts/triage/v1 prompts/triage/v2")]
    public void Diff_is_a_unified_diff_of_each_role(string arguments)
    {
        Folder.Write("prompts/triage/v2/user.md", "New");

        Assert.Equal(
            "--- prompts/triage/v1/system.md\n+++ prompts/triage/v2/system.md\n@@ -1,2 +1,2 @@\n Sort it.\n-Be quick.\n+Be careful.\n"
                + "--- /dev/null\n+++ prompts/triage/v2/user.md\n@@ -0,0 +1,1 @@\n+New\n\\ No newline at end of file\n",
            Output(arguments)
        );
    }

    [Theory]
    [InlineData("check --format xml", 1)]
    [InlineData("check gone", 3)]
    [InlineData("show prompts", 1)]
    [InlineData("diff greeting", 1)]
    [InlineData("diff triage 1 9", 2)]
    public void A_failure_has_its_exit_code(string arguments, int exitCode) =>
        Assert.Equal((exitCode, ""), Run(arguments) is var outcome ? (outcome.ExitCode, outcome.Output) : default);
}
