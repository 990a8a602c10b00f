namespace PromptGen.Compiler.Tests.Formats.SemanticKernel;

public class ConfigTests
{
    [Theory]
    [InlineData("""{ "execution_settings": { "a": { "max_tokens": 1 }, "default": SETTINGS } }""")]
    [InlineData("""{ "execution_settings": { "a": SETTINGS, "b": { "max_tokens": 1 } } }""")]
    [InlineData("""{ "execution_settings": [SETTINGS] }""")]
    [InlineData("""{ "schema": 1, "type": "completion", "completion": SETTINGS }""")]
    [InlineData("// a\n{\n\t\"Models\": [SETTINGS], /* \" */\n}")]
    public void Each_schema_gives_the_settings_of_one_service(string config)
    {
        const string Settings = """{ "model_id": "a//b", "max_tokens": 9, "temperature": 0.5, "top_p": "1", "stop_sequences": ["x"] }""";
        var project = KernelProject.Of("a", config.Replace("SETTINGS", Settings, StringComparison.Ordinal));
        var settings = project.Prompt.Settings;

        Assert.Empty(project.Diagnostics);
        Assert.Equal(("a//b", 9, 0.5), (settings.Model, settings.MaxTokens, settings.Temperature));
        Assert.NotNull(settings.Metadata["top_p"]);
        Assert.NotNull(settings.Metadata["stop_sequences"]);
    }

    [Theory]
    [InlineData("""{ "input_variables": [{ "name": "userName", "default": 1.50 }, { "name": "b", "is_required": false }, UNUSED] }""")]
    [InlineData(
        """{ "input": { "parameters": [{ "name": "userName", "defaultValue": "1.50" }, { "name": "b", "defaultValue": "" }, UNUSED] } }"""
    )]
    public void Variables_give_spellings_and_defaults_and_need_not_match_the_text(string config)
    {
        var project = KernelProject.Of(
            "{{$USERNAME}}|{{$b}}|{{$c}}",
            config.Replace("UNUSED", "{ \"name\": \"d\" }", StringComparison.Ordinal)
        );

        Assert.Empty(project.Diagnostics);
        Assert.Equal(["UserName", "B", "C"], project.Prompt.Parameters.Select(parameter => parameter.Identifier));
        Assert.Equal("1.50||x", project.Render("c: x"));
    }

    [Theory]
    [InlineData("{\n\"description\": [ }", "PG1001")]
    [InlineData("{ \"input_variables\":\n[{ \"default\": \"a\" }] }", "PG1002")]
    [InlineData("{ \"execution_settings\": { \"default\":\n{ \"temperature\": \"hot\" } } }", "PG1002")]
    [InlineData("{ \"execution_settings\": { \"default\":\n{ \"chat_system_prompt\": \"Be kind.\" } } }", "PG1003")]
    [InlineData("{\n\"template_format\": \"handlebars\" }", "PG1805")]
    [InlineData("{ \"examples\": [{ \"name\": \"e\",\n\"contains\": [\"b\"] }] }", "PG4001")]
    public void A_fault_is_reported_at_its_line_of_the_config(string config, string id) =>
        Assert.StartsWith($"{id} config.json:2:", Assert.Single(KernelProject.Of("a", config).Marks), StringComparison.Ordinal);

    [Fact]
    public void A_fault_in_a_YAML_template_is_reported_where_it_is_typed()
    {
        var project = TestProject.Of(".yaml", "name: P\ntemplate: |\n  a\n  {{$b.c}}\n");

        Assert.Equal(["PG2101 p.yaml:4:5 $b.c"], project.Marks);
    }

    [Theory]
    [InlineData(".txt", "[RULES]\n# a\n{{ $b }}", "[RULES]\n# a\nx")]
    [InlineData(".txt", "[B]", "x")]
    [InlineData(".txt", "---\nsyntax: keywords\n---\n[B]\n{{$c}}", "x\n{{$c}}")]
    [InlineData(".txt", "---\ndescription: d\n---\n{{$b}}", "x")]
    [InlineData(".yml", "template: '# {{$b}}'\noutput: Other.Tool\nexamples: [a]", "# x")]
    [InlineData(".yml", "template: a\nprompt: '{{ b }}'", "x")]
    public void The_text_decides_which_syntax_a_file_has(string extension, string text, string expected)
    {
        var project = TestProject.Of(extension, text, ("prompts/config.json", "{ of another tool"));

        Assert.Empty(project.Diagnostics);
        Assert.Null(project.Prompt.Settings.Output);
        Assert.Equal(expected, project.Render("b: x"));
    }

    [Theory]
    [InlineData("template:\n  spec: a")]
    [InlineData("template: 3")]
    [InlineData("template:\n  {{- broken")]
    public void YAML_whose_template_is_no_text_is_data(string text)
    {
        var project = TestProject.Of(".yaml", text);

        Assert.Empty(project.Diagnostics);
        Assert.Empty(project.Prompts);
    }
}
