namespace PromptGen.Compiler.Tests.Formats.Yaml;

public class YamlTests
{
    [Fact]
    public void The_two_keys_are_messages_and_the_others_front_matter()
    {
        var project = TestProject.Of(
            ".yaml",
            """
            ---
            models:
              - { provider: local, model: tiny }
              - { provider: anthropic, model: large, priority: 1 }
            prompt: |
              @if($formal)
              @include('_formal')
              @endif
              Greet {{ $user }} <% as is %>.
            system_prompt: You are {{ $npc }}.
            """,
            ("prompts/_formal.md", "Be formal.")
        );

        Assert.Empty(project.Diagnostics);
        Assert.Equal(
            "<system>You are Bo.<user>Be formal.\nGreet Al <% as is %>.\n",
            project.Messages("{ npc: Bo, user: Al, formal: true }")
        );
        Assert.Equal(["large", "tiny"], project.Prompt.Settings.Models.Select(choice => choice.Model));
    }

    [Theory]
    [InlineData("")]
    [InlineData("colour: \"{{ blue\"")]
    [InlineData("nested:\n  prompt: '{{'")]
    [InlineData("- prompt: a")]
    [InlineData("a: prompt\n---\nb: c")]
    [InlineData("a: [\n  prompt: {{ b")]
    public void Data_gives_no_class_and_no_diagnostic(string source)
    {
        var project = TestProject.Of(".yml", source);

        Assert.Empty(project.Diagnostics);
        Assert.Empty(project.Prompts);
    }

    [Theory]
    [InlineData("model: m\nprompt: |\n  Fine.\n\n    Hello {{ f($a) }}\n", "5:14")]
    [InlineData("a: 🎉\r\nprompt: >2- # {{ note\r\n   One 🎉\r\n  two\r\n\r\n  {{ f($a) }}\r\n", "6:6")]
    [InlineData("prompt: &x !!str # note\n  |\n  {{ f($a) }}", "3:6")]
    [InlineData("text: &x One {{ f($a) }}\nprompt: *x", "1:17")]
    [InlineData("prompt: One\n  two {{ f($a) }}", "2:10")]
    [InlineData("prompt: 'It''s ''\n\n  {{ f($a) }}'", "3:6")]
    [InlineData("prompt: \"\\\"\\n\\x20\\u00e9\\U0001F389\\\\ \\\n  \\t{{ f($a) }}\"", "2:8")]
    [InlineData("{ \"prompt\": \"{{ f($a) }}\" }", "1:17")]
    public void A_diagnostic_points_into_a_scalar_of_any_style(string source, string place) =>
        Assert.Equal([$"PG1005 p.yaml:{place} f($a)"], TestProject.Of(".yaml", source).Marks);

    [Theory]
    [InlineData("prompt: [a]", "PG1002")]
    [InlineData("prompt: a\n---\nprompt: b", "PG1001")]
    [InlineData("prompt: {{ a }}", "PG1001")]
    [InlineData("syntax: erb\nprompt: a", "PG1003")]
    public void A_fault_gives_one_diagnostic(string source, string id) =>
        Assert.Equal(id, Assert.Single(TestProject.Of(".yaml", source).Diagnostics).Rule.Id);

    [Fact]
    public void A_prompt_in_broken_YAML_keeps_its_properties()
    {
        var project = TestProject.Of(".yaml", "prompt: |\n  {{ $name }}\nmodel: a: {{ b }}\n");

        Assert.Equal("PG1001", Assert.Single(project.Diagnostics).Rule.Id);
        Assert.Equal("required string Name", project.Signature);
    }
}
