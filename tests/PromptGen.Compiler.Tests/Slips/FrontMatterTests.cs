using PromptGen.Compiler.Measuring;

namespace PromptGen.Compiler.Tests.Slips;

public class FrontMatterTests
{
    [Theory]
    [InlineData(".md", "---\nModel: m\nTEMPERATURE: 0.5\nmaxTokens: 64\ntop-p: 1\n---\n")]
    [InlineData(".mg", "---\nModel: m\nTemperature: 0.5\nMax-Tokens: 64\ntopP: 1\n---\n")]
    [InlineData(".yaml", "Models: [{ Model: m }]\nTemperature: 0.5\nMaxTokens: 64\nTopP: 1\nprompt: a")]
    [InlineData(".txt", "//Model m\n//Temperature 0.5\n//config maxTokens = 64\n//config topP = 1")]
    [InlineData(".md", "---\u00A0\nmodel:\u00A0m\u00A0\ntemperature\u00A0: 0.5\nmax_tokens: \u00A064\ntop_p: 1\n---\u00A0\n")]
    [InlineData(".m6r", "---\nmodel: m\ntemperature: 0.5\nmax_tokens: 64\ntop_p: 1\n...\nRole:\n    a")]
    public void A_setting_is_read_in_any_spelling(string extension, string source)
    {
        var project = TestProject.Of(extension, source);
        var settings = project.Prompt.Settings;

        Assert.Empty(project.Diagnostics);
        Assert.Equal(
            ("m", 0.5, 64, "1"),
            (settings.Model, settings.Temperature, settings.MaxTokens, settings.Metadata["top_p"]?.Span.Text)
        );
    }

    [Fact]
    public void A_respelt_key_stays_in_the_metadata_and_keeps_its_hash()
    {
        var prompt = TestProject.Of(".md", "---\nDescription: d\n---\nHi\n").Prompt;

        Assert.Equal("d", prompt.Settings.Description);
        Assert.NotNull(prompt.Settings.Metadata["Description"]);
        Assert.Equal("e8594ad40ef7f46871969ac823b4bf6916fd4f921762bf7329ee53194d8cf272", PromptHash.Of(prompt));
    }

    [Fact]
    public void A_role_file_wins_over_metadata_in_any_spelling()
    {
        var project = new TestProject(
            ("prompts/t/v1/system.md", "---\nMaxTokens: 2\n---\n"),
            ("prompts/t/metadata.json", """{ "max_tokens": 1, "Model": "m" }""")
        );

        Assert.Equal((2, "m"), (project.Prompt.Settings.MaxTokens, project.Prompt.Settings.Model));
    }

    [Theory]
    [InlineData("Temperature: warm", "Temperature", "a number")]
    [InlineData("maxTokens: 1\nmax_tokens: 2", "maxTokens", "Remove one")]
    [InlineData("temprature: 0.5", "temprature", "'temperature'")]
    [InlineData("modle: m", "modle", "'model'")]
    [InlineData("max_token: 9", "max_token", "'max_tokens'")]
    [InlineData("paramters: { a: b }", "paramters", "'parameters'")]
    [InlineData("parameter: { a: b }", "parameter", "'parameters'")]
    [InlineData("Parameters: [a]", "Parameters", "'parameters'")]
    [InlineData("Output: Shop.Rating", "Output", "'output'")]
    [InlineData("“model”: m\nowner: kim", "“model”", "'model'")]
    [InlineData("system: You are kind.", "system", "'@system'")]
    public void A_key_that_has_no_effect_gets_a_warning(string yaml, string key, string cure) =>
        Same.Warning(TestProject.Of(".md", $"---\n{yaml}\n---\n"), $"PG1003 p.md:2:1 {key}", cure);

    [Theory]
    [InlineData("models: [{ model: m, prority: 1 }]", "2:22 prority", "'priority'")]
    [InlineData("output_retries: twice", "2:17 twice", "a whole number")]
    public void So_does_one_inside_a_setting(string yaml, string mark, string cure) =>
        Same.Warning(TestProject.Of(".md", $"---\n{yaml}\n---\n"), "PG1003 p.md:" + mark, cure);

    [Theory]
    [InlineData(
        "mode: agent\nmodes: [a]\nmodule: x\ntools: [a]\napplyTo: '**'\nversions: [1]\ntop_k: 3\nmin_tokens: 1\nmodel_id: a\nmodel2: b"
    )]
    [InlineData(
        "outputs: { a: b }\ninputs: { a: b }\nsteps: [a]\nrequires: [a]\nexample: some prose\nOutput: a short table\n_model: off\ntitle: “Hi”"
    )]
    [InlineData("description: “Hamlet” in a line\nsystem: billing\nmodel: m\nModel: m\nstop: [\"“\"]")]
    public void Other_keys_stay_silent(string yaml) => Assert.Empty(TestProject.Of(".md", $"---\n{yaml}\n---\n").Diagnostics);

    [Theory]
    [InlineData("system: Be kind.\nprompt: Hi", "system", "'system_prompt'")]
    [InlineData("user: Hi\nsystem_prompt: S", "user", "'prompt'")]
    [InlineData("user_prompt: Hi\nsystem_prompt: S", "user_prompt", "'prompt'")]
    [InlineData("sytem_prompt: S\nprompt: Hi", "sytem_prompt", "'system_prompt'")]
    [InlineData("messages: [{ role: user, content: a }]\nprompt: Hi", "messages", "'@user'")]
    public void A_message_that_a_YAML_prompt_would_drop_gets_a_warning(string yaml, string key, string cure) =>
        Same.Warning(TestProject.Of(".yaml", yaml), $"PG1003 p.yaml:1:1 {key}", cure);

    [Theory]
    [InlineData("systemPrompt: S\nprompt: U\nuser: kim\ntemplate: plain", "<system>S<user>U")]
    [InlineData("system_prompt:\u00A0S\nprompt: |-\n  Note\u00A0: U", "<system>S<user>Note\u00A0: U")]
    public void A_message_key_is_read_in_any_spelling(string yaml, string expected)
    {
        var project = TestProject.Of(".yaml", yaml);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Messages());
    }

    [Theory]
    [InlineData(".md", "--\nmodel: m\n--\nHi", "1:1 --", "three dashes")]
    [InlineData(".md", "----\nowner: kim\n----\nHi", "1:1 ----", "three dashes")]
    [InlineData(".md", "---\nmodel: m\n----\nHi", "3:1 ----", "three dashes")]
    [InlineData(".md", "—\nmodel: m\n—\nHi", "1:1 —", "three dashes")]
    [InlineData(".md", " ---\nmodel: m\n---\nHi", "1:2 ---", "start of the line")]
    [InlineData(".md", "---\nmodel: m\n\nHi there", "1:1 ---", "never closed")]
    [InlineData(".md", "model: m\n---\nHi", "1:1 model: m", "above it")]
    [InlineData(".md", "<!-- a\nb -->\n\n---\nmodel: m\n---\nHi", "4:1 ---", "a comment")]
    [InlineData(".md", "[//]: # (a)\n---\nmodel: m\n---\nHi", "2:1 ---", "a comment")]
    [InlineData(".md", "+++\nmodel = 'm'\n+++\nHi", "1:1 +++", "'key: value'")]
    [InlineData(".txt", "# a\n---\nmodel: m\n---\nHi", "2:1 ---", "a comment")]
    public void Front_matter_that_is_sent_as_text_gets_a_warning(string extension, string source, string mark, string words) =>
        Same.Warning(TestProject.Of(extension, source), $"PG1010 p{extension}:{mark}", words);

    [Theory]
    [InlineData("---\nUser: hi\nAssistant: hello\n...\nGo on.\n")]
    [InlineData("-----\nModel: Corolla\nTemperature: 21\n-----\n")]
    [InlineData("# Record\n---\nname: Kim\n---\n")]
    [InlineData("- model: a\n- model: b\n")]
    [InlineData("output: JSON, please.\nThanks.\n")]
    public void Text_under_a_rule_stays_text(string source)
    {
        var project = TestProject.Of(".md", source);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(source, project.Render());
    }

    [Theory]
    [InlineData(".md", "---\nmodel: “small”\n---\n", "2:8 “small”", "straight quotes")]
    [InlineData(".md", "---\nparameters:\n  a: ‘it’s’\n---\n{{ a }}", "3:6 ‘it’s’", "straight quotes")]
    [InlineData(".txt", "//model “small”", "1:9 “small”", "straight quotes")]
    [InlineData(".mg", "[[ _t a=“b” ]]", "1:9 “b”", "straight quotes")]
    [InlineData(".md", "---\nparameters:\n  a: 3.10\n---\n{{ a }}", "3:6 3.10", "prints as 3.1.")]
    [InlineData(".md", "---\nparameters:\n  a: { default: +49 }\n---\n{{ a }}", "3:17 +49", "quotes")]
    [InlineData(".md", "---\nparameters:\n  a: [3.9, 1e3]\n---\n@foreach($a as $b){{ b }}@endforeach", "3:12 1e3", "quotes")]
    [InlineData(".mg", "@state a = 1.0\n<< ${a} >>", "1:12 1.0", "quotes")]
    [InlineData(".md", "---\nparameters:\n  a: Off\n---\n@unless($a)\nb\n@endunless", "3:6 Off", "false")]
    [InlineData(".md", "---\nparameters:\n  a: Ticket #12\n---\n{{ a }}", "3:6 Ticket", "comment")]
    [InlineData(".md", "---\nparameters:\n  a: integer\n---\n{{ a }}", "3:6 integer", "{ type: \"int\" }")]
    [InlineData(".md", "---\nparameters:\n  a: \"string?\"\n---\n{{ a }}", "3:6 \"string?\"", "{ type: \"string?\" }")]
    public void A_value_that_is_not_what_it_seems_gets_a_warning(string extension, string source, string mark, string words) =>
        Same.Warning(TestProject.Of(extension, source, ("prompts/_t.mg", "")), $"PG1014 p{extension}:{mark}", words);

    [Theory]
    [InlineData("a: '3.10'", "{{ a }}")]
    [InlineData("a: 0.50", "@if($a > 1) b @endif")]
    [InlineData("a: { type: decimal, default: 1.50 }", "{{ a }}")]
    [InlineData("a: NO", "{{ a }}")]
    [InlineData("a: off", "@if($a == 'off') b @endif")]
    [InlineData("a: long", "{{ a }}")]
    [InlineData("a: { default: string }", "{{ a }}")]
    [InlineData("output_format: text", "{{ output_format }}")]
    [InlineData("sortBy: date", "{{ sortBy }}")]
    public void A_default_that_means_what_it_says_stays_silent(string parameter, string body) =>
        Assert.Empty(TestProject.Of(".md", $"---\nparameters:\n  {parameter}\n---\n{body}").Diagnostics);

    [Theory]
    [InlineData("parameters: goal (string) - What to reach: soon\nparameters: n (int) - How many, at most")]
    [InlineData("parameters: goal (string), n (int)")]
    [InlineData("parameters:\n  - goal (string) - What\n  - n (int)")]
    public void Margarita_declares_parameters_under_the_plural_too(string lines)
    {
        var project = TestProject.Of(".mg", $"---\n{lines}\n---\n<< ${{goal}} ${{n}} ${{other}} >>");

        Assert.Empty(project.Diagnostics);
        Assert.Equal("required string Goal; required int N; required string Other", project.Signature);
    }
}
