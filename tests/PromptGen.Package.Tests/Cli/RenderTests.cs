using System.Text.Json.Nodes;

namespace PromptGen.Package.Tests.Cli;

public class RenderTests : ToolTest
{
    [Theory]
    [InlineData("render prompts/greeting.mg -c {\"name\":\"Zo\\u00eb\\ud83c\\udf89\"}", "", "Hello, Zoë\U0001F389!\n")]
    [InlineData("render prompts/greeting.mg -f values.json", "", "Hello, File!\n")]
    [InlineData("render prompts/greeting.mg -f -", "{\"Name\": 7}", "Hello, 7!\n")]
    [InlineData("render prompts/greeting.mg -f -", "{\"name\": \"a\u0085b \u2028 c\"}", "Hello, a\u0085b \u2028 c!\n")]
    [InlineData("render prompts/greeting.mg", "", "Hello, Sibling!\n")]
    [InlineData("render ask --example why", "", "Be kind.\n\nWhy?\n")]
    [InlineData("render prompts/triage", "", "Sort it.\nBe quick.\n")]
    [InlineData("render prompts/triage/v2", "", "Sort it.\nBe careful.\n")]
    [InlineData("render --compose prompts/_tone.md prompts/greeting.mg", "", "Be kind.\n\nHello, Sibling!\n")]
    [InlineData("render - -f values.json", "Hi {{ name }}", "Hi File")]
    [InlineData("render -", "action:\n    Include: prompts/_tone.md", "Action:\n    Be kind.\n")]
    [InlineData("render - --syntax text", "{{ a }}", "{{ a }}")]
    public void A_prompt_renders_with_values_from_any_source(string arguments, string input, string expected)
    {
        Folder.Write(
            "values.json",
            [.. System.Text.Encoding.Unicode.GetPreamble(), .. System.Text.Encoding.Unicode.GetBytes("{\r\n\t\"name\": \"File\"\r\n}")]
        );
        Folder.Write("prompts/greeting.json", """{ "name": "Sibling" }""");

        Assert.Equal(new(0, expected, ""), Run(arguments, input));
    }

    [Fact]
    public void What_is_assumed_of_the_users_types_is_said()
    {
        Folder.Write("prompts/o.md", "---\nparameters: { s: { type: Shop.Status } }\n---\n@if($s == 'in-transit') Moving @endif");

        var outcome = Run("render prompts/o.md -f -", """{ "s": "InTransit" }""");

        Assert.Equal(" Moving ", outcome.Output);
        Assert.Contains("assumes that S is an enum", outcome.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void Messages_are_JSON_for_a_chat_API() =>
        Assert.Equal(
            """[{"role":"system","content":"Be kind.\n"},{"role":"user","content":"Why?\n"}]""",
            JsonNode.Parse(Output("render prompts/ask.md --example why --messages"))?.ToJsonString()
        );

    [Fact]
    public void Arguments_fill_Metaphors_numbers_and_includes_are_found_in_the_given_folders()
    {
        Folder.Write("review.m6r", "Context:\n    Include: one.txt\n    Include: two.txt\n    Embed: $2\n    Include: $1\n");
        Folder.Write("a/one.txt", "One");
        Folder.Write("b/two.txt", "Two");
        Folder.Write("src/x.py", "x = 1");

        var outcome = Run("render review.m6r prompts/_tone.md src/*.py -I a", "", ("M6RC_INCLUDE_DIR", Folder["b"]));

        Assert.Equal(
            new(0, "Context:\n    One\n    Two\n    File: src/x.py\n    ```python\n    x = 1\n    ```\n    Be kind.\n", ""),
            outcome
        );
    }

    [Fact]
    public void A_Metaphor_argument_may_be_a_fragment_in_an_include_folder()
    {
        Folder.Write("review.m6r", "Context:\n    Include: $1\n");
        Folder.Write("library/guide.m6r", "Plain.\nContext: A\n    One\nContext: B\n    Two\n");

        Assert.Equal(
            "Context:\n    Plain.\n    Context: A\n        One\n    Context: B\n        Two\n",
            Output("render review.m6r guide.m6r -I library")
        );
    }

    [Fact]
    public void The_blocks_of_a_Metaphor_argument_must_fit_where_it_is_included()
    {
        Folder.Write("review.m6r", "Context:\n    Include: $1\n");
        Folder.Write("act.m6r", "Action:\n    Go.\n");

        var outcome = Run("render review.m6r act.m6r");

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains("'Action:' cannot stand inside the 'Context:' block", outcome.Messages);
    }

    [Fact]
    public void A_folder_that_cannot_be_written_whole_stays_as_it_was()
    {
        Folder.Write("out/ask.md", "old");
        Folder.Write("out/triage.md/in-the-way", "");

        Assert.Equal(4, Run("render prompts -o out -c {\"name\":\"A\",\"question\":\"B\"}").ExitCode);
        Assert.Equal(("old", false), (Folder.Read("out/ask.md"), File.Exists(Folder["out/greeting.md"])));
    }

    [Fact]
    public void A_folder_renders_into_a_folder()
    {
        var outcome = Run("render prompts -o out -c {\"name\":\"A\",\"question\":\"B\",\"spare\":1}").Succeeded();

        Assert.Equal(
            ["ask.md", "greeting.md", "triage.md"],
            Directory.GetFiles(Folder["out"]).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.Equal(("Hello, A!\n", "promptgen: warning: no prompt uses 'spare'.\n"), (Folder.Read("out/greeting.md"), outcome.Messages));
    }

    [Theory]
    [InlineData("", 1, "--help")]
    [InlineData("render", 1, "--help")]
    [InlineData("render prompts/greeting.mg --otput x", 1, "no option '--otput'")]
    [InlineData("render prompts/greeting.mg extra.md -o out.txt", 1, "--compose")]
    [InlineData("render prompts", 1, "-o FOLDER")]
    [InlineData("render prompts -o prompts", 1, "another folder")]
    [InlineData("render ask --example how -o out.txt", 1, "'why'")]
    [InlineData(
        "render prompts/greeting.mg -c {\"nmae\":1} -o out.txt",
        2,
        "needs a value for 'name' (string). Is 'nmae' meant as 'name'?"
    )]
    [InlineData("render prompts/greeting.mg -c {name} -o out.txt", 2, "not valid JSON")]
    [InlineData("render prompts/greeting.mg -c {\"name\":[]} -o out.txt", 2, "PG3009")]
    [InlineData("render broken.md -o out.txt", 2, "broken.md(1,4): error PG1006")]
    [InlineData("render gone.md -o out.txt", 3, "gone.md")]
    [InlineData("render prompts/greeting.mg -f gone.json -o out.txt", 3, "gone.json")]
    [InlineData("render prompts/_tone.md -o no/such/out.txt", 4, "folder does not exist")]
    [InlineData("render prompts/_tone.md -o prompts", 4, "It is a folder")]
    [InlineData("render out.txt -o out.txt", 4, "not overwritten")]
    public void A_failure_has_its_exit_code_and_a_message_and_leaves_the_output_as_it_was(string arguments, int exitCode, string words)
    {
        Folder.Write("broken.md", "Hi {{ name");
        Folder.Write("out.txt", "old");

        var outcome = Run(arguments);

        Assert.Equal((exitCode, "", "old"), (outcome.ExitCode, outcome.Output, Folder.Read("out.txt")));
        Assert.Contains(words, outcome.Messages, StringComparison.Ordinal);
    }

    [FactWith("script")]
    public void On_a_terminal_it_asks_for_what_is_missing_until_the_answer_fits()
    {
        Folder.Write("count.mg", "for i in range(n):\n  << ${name} >>");

        var outcome = Shell.Run(
            "script",
            ["-qec", $"'{Packages.Tool}' render count.mg -o out.txt", "/dev/null"],
            Folder.Path,
            "many\n2\nKim\n"
        );

        Assert.Equal((0, "Kim\nKim\n"), (outcome.ExitCode, Folder.Read("out.txt")));
        Assert.Contains("whole number", outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void In_a_project_the_items_and_their_metadata_count()
    {
        Folder.Write(
            "App.csproj",
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <ItemGroup><PromptFile Include="ai/**" Syntax="margarita" /><PromptIncludeDir Include="library" /></ItemGroup>
            </Project>
            """
        );
        Folder.Write("ai/deep/p.txt", "[[ part ]]");
        Folder.Write("library/part.mg", "<< From the library >>");

        Assert.Equal("From the library\n", Output("render ai/deep/p.txt"));
        Assert.Equal("App.Ai.Deep.PPrompt", (string?)Assert.Single(JsonNode.Parse(Output("list --json"))?.AsArray() ?? [])?["type"]);
    }

    [Fact]
    public void A_script_with_a_prompts_name_or_with_errors_changes_no_rendering()
    {
        Folder.Write("prompts/greeting.mgx", "@effect rnu\n");

        Assert.Equal("Hello, Kim!\n", Output("render greeting -c {\"name\":\"Kim\"}"));
        Run("render prompts -o out -c {\"name\":\"Kim\",\"question\":\"Why?\"}").Succeeded();
        Assert.Equal("Hello, Kim!\n", Folder.Read("out/greeting.md"));
    }
}
