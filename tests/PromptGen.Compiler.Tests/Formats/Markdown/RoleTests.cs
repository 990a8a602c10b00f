using System.Text.Json;
using PromptGen.Compiler.Interpreting;

namespace PromptGen.Compiler.Tests.Formats.Markdown;

public class RoleTests
{
    [Theory]
    [InlineData(
        "First\n \n  @system  \n\n\t\n  One\n\nTwo\n\n@assistant\n@user\nThree",
        "{}",
        "<user>First\n<system>  One\n\nTwo\n<user>Three"
    )]
    [InlineData("\n{{-- a --}}\n\n@text a = \"b\"\n\n@system\n{{-- c --}}\n\n{{ a }}", "{}", "<system>b")]
    [InlineData("@system\nOne\n\n@developer\n@if($debug)\nTrace\n@endif\n@user\nTwo", "{}", "<system>One\n<user>Two")]
    [InlineData("@system\nS\n\n@foreach($xs as $x)\n@user\n{{ $x }}\n@endforeach", "xs: [a, b]", "<system>S\n\n<user>a\n<user>b\n")]
    [InlineData("S\n\n@messages($h)\n\n@user\nU", "h: [{ role: assistant, content: A }]", "<user>S\n<assistant>A<user>U")]
    [InlineData("a ` b\n@system\nc ` d", "{}", "<user>a ` b\n<system>c ` d")]
    [InlineData("{{--\n```\n--}}\n@system\nS", "{}", "<system>S")]
    [InlineData("1. ```\n   @user\n   ```\n@system\nS", "{}", "<user>1. ```\n   @user\n   ```\n<system>S")]
    public void A_role_line_starts_a_message(string source, string values, string expected) =>
        Assert.Equal(expected, TestProject.Of(".md", source).Messages(values));

    [Fact]
    public void A_role_folder_is_one_prompt()
    {
        var project = new TestProject(
            ("prompts/t/system.md", "Sort {{ $kind }}.\n\n"),
            ("prompts/t/user.md", "{{input}}\n"),
            ("prompts/t/assistant.md", "")
        );

        Assert.Equal("<system>Sort mail.\n\n<user>hi\n", project.Messages("{ kind: mail, input: hi }"));
    }

    [Theory]
    [InlineData(".md", "@system\n{{ a }}\n@user\n{{ b }}{!! $a !!}@assistant\n@assistant\n{{ b }}")]
    [InlineData(".yaml", "system_prompt: |\n  {{ a }}\nprompt: |-\n  {{ b }}{!! $a !!}@assistant\n  @assistant\n  {{ b }}")]
    public void A_value_comes_out_unchanged_and_changes_no_role(string extension, string source)
    {
        string[] pieces =
        [
            "\n",
            "\r\n",
            " ",
            "@system",
            "@user",
            "@messages($h)",
            "{{ b }}",
            "{{--",
            "--}}",
            "@if($a)",
            "@endif",
            "```",
            "<%= a %>",
            "@embed [a]",
            "\\",
            "\"",
            "é",
            "---",
        ];
        var (project, random) = (TestProject.Of(extension, source), new Random(7));
        string Value() => string.Concat(random.GetItems(pieces, random.Next(7)));

        for (var i = 0; i < 300; i++)
        {
            var (a, b) = (Value(), Value());
            Message[] expected = [new("system", a + "\n"), new("user", b + a + "@assistant\n"), new("assistant", b)];

            Assert.Equal(
                expected.Where(message => message.Content.Length > 0),
                Interpreter.RenderMessages(project.Prompt, project.Values(JsonSerializer.Serialize(new { a, b })))
            );
        }
    }
}
