namespace PromptGen.Package.Tests.Cli;

public class ShellTests : ToolTest
{
    private const string Prompt =
        "---\nexamples: [{ name: e, values: { WORD: 'a; b' } }]\ntoken_budget: 99\n---\n$(touch ran; echo [WORD])";

    [UnixFact]
    public void Only_a_render_that_is_allowed_the_shell_runs_a_command()
    {
        Folder.Write("prompts/run.txt", Prompt);

        Output("check prompts/run.txt --shell");
        Output("show prompts/run.txt --shell");
        Assert.Equal("$(touch ran; echo a; b)", Output("render prompts/run.txt --example e"));
        Assert.False(File.Exists(Folder["ran"]));

        Assert.Equal("a; b", Output("render prompts/run.txt --example e --shell"));
        Assert.True(File.Exists(Folder["ran"]));
    }

    [UnixFact]
    public void A_build_runs_no_command_and_the_program_does()
    {
        const string Items = """<PromptFile Include="prompts/**" Shell="true" />""";
        const string Program = """new App.Prompts.RunPrompt { Word = "$(b)" }.Render() + new App.Prompts.OwnPrompt().Render()""";
        using var project = new UserProject(Program, Items, "<PromptGenFunctions>System.Environment</PromptGenFunctions>");
        project.Write("prompts/run.txt", Prompt);
        project.Write("prompts/own.md", "{{ expand_environment_variables('!') }}");

        project.BuildAndCheck().Succeeded();
        Assert.Empty(Directory.GetFiles(project.Outer["app"], "ran", SearchOption.AllDirectories));

        Assert.Equal("$(b)!", project.Dotnet("bin/Debug/net10.0/App.dll").Succeeded().Output);
        Assert.True(File.Exists(project["ran"]));
    }

    [Fact]
    public void The_result_of_the_users_function_is_a_value()
    {
        Folder.Write("prompts/own.md", "{{ money(1) }}");

        Assert.Equal("1 EUR", Run("render prompts/own.md --functions Shop.Helpers -f -", """{ "money()": "1 EUR" }""").Output);
        Assert.Contains(
            "a value named 'money()'",
            Run("render prompts/own.md --functions Shop.Helpers").Messages,
            StringComparison.Ordinal
        );
    }
}
