using System.Text.Json.Nodes;

namespace PromptGen.Package.Tests.Cli;

public class ScaffoldTests : ToolTest
{
    [Fact]
    public void New_writes_a_valid_prompt_in_every_syntax_in_kebab_case()
    {
        string[] syntaxes = ["markdown", "margarita", "metaphor", "erb", "keywords", "yaml", "text"];

        var written = string.Concat(
            syntaxes.Select(syntax => Output($"new Fresh/HTMLPage_{syntax} --syntax {syntax} --desc Says:\"hi\"#1"))
        );

        Assert.StartsWith("prompts/fresh/html-page-markdown.md\nprompts/fresh/html-page-margarita.mg\n", written, StringComparison.Ordinal);
        Assert.Equal("7 prompts, 0 errors, 0 warnings.\n", Run("check prompts/fresh").Messages);
        Assert.All(JsonNode.Parse(Output("list prompts/fresh --json"))?.AsArray() ?? [], prompt =>
            Assert.Equal(
                ("Says:\"hi\"#1", $"{prompt?["name"]}".EndsWith("text", StringComparison.Ordinal) ? 0 : 1),
                ((string?)prompt?["description"], prompt?["parameters"]?.AsArray().Count)
            )
        );
    }

    [Fact]
    public void New_overwrites_only_with_force()
    {
        Folder.Write("stub.md", "From the stub.");

        Assert.Equal((4, 4), (Run("new ask").ExitCode, Run("new greeting --force").ExitCode));
        Assert.Contains("Asks a thing", Folder.Read("prompts/ask.md"), StringComparison.Ordinal);
        Output("new ask --force --from stub.md");
        Assert.Equal("From the stub.", Folder.Read("prompts/ask.md"));
    }

    [Fact]
    public void New_makes_a_versioned_folder_and_then_its_next_version()
    {
        Assert.Equal(
            "prompts/order-summary/v1/system.md\nprompts/order-summary/v1/tool-call.md\nprompts/order-summary/v1/user.md\nprompts/order-summary/metadata.json\n",
            Output("new OrderSummary --versioned --user --role ToolCall --desc Sums")
        );
        Folder.Write("prompts/order-summary/v1/user.md", "Edited");

        Output("new order-summary --from 1");

        Assert.Equal("Edited", Folder.Read("prompts/order-summary/v2/user.md"));
        Assert.Matches(@"order-summary +1 \(active\) .* Sums\norder-summary +2 ", Output("list"));
    }

    [Fact]
    public void Activate_changes_the_version_and_keeps_the_rest()
    {
        var before = Folder.Read("prompts/triage/metadata.json");

        Assert.Equal((2, 1, 3), (Run("activate triage 9").ExitCode, Run("activate ask 1").ExitCode, Run("activate gone 1").ExitCode));
        Output("activate triage v2");

        Assert.Equal(before.Replace("\": 1,", "\": 2,", StringComparison.Ordinal), Folder.Read("prompts/triage/metadata.json"));
    }

    [Theory]
    [InlineData(null, "{\n  \"active_version\": 1\n}\n")]
    [InlineData("{\n\t\"a\": 1\n}", "{\n\t\"active_version\": 1,\n\t\"a\": 1\n}")]
    public void Activate_adds_the_key_or_the_file_where_there_is_none(string? before, string after)
    {
        File.Delete(Folder["prompts/triage/metadata.json"]);
        _ = before is null ? "" : Folder.Write("prompts/triage/metadata.json", before);

        Output("activate prompts/triage 1");

        Assert.Equal(after, Folder.Read("prompts/triage/metadata.json"));
    }
}
