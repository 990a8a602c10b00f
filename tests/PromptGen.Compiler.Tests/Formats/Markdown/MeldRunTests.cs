using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Tests.Formats.Markdown;

public class MeldRunTests
{
    [Theory]
    [InlineData("@run [echo {{name}} '{{name}}']", "echo \"${PROMPTGEN_NAME}\" ''\"${PROMPTGEN_NAME}\"''")]
    [InlineData("@text a = \"x; y\"\n@run [echo {{a}}] under T", "echo \"${PROMPTGEN_A}\"")]
    [InlineData("@data a = ['$(x)']\n@run [echo {{a.0}}]", "echo \"${PROMPTGEN_VALUE}\"")]
    [InlineData("@run [[\necho ]\necho @{{.Id}} $HOME\n]]\n@user\nGo", "echo ]\necho {{.Id}} $HOME")]
    public void A_command_is_fixed_text_and_its_values_are_variables(string source, string expected)
    {
        var project = Project(source);

        Assert.Empty(project.Marks);
        var call = Assert.Single(project.Prompt.Body.Flatten().OfType<Print>().Select(print => print.Value).OfType<Call>());
        Assert.Equal(expected, Assert.IsType<Constant>(call.Arguments[0]).Content);
    }

    [Fact]
    public void A_named_command_runs_once()
    {
        var project = Project("@text a = @run [date]\n{{a}} {{a}}");

        Assert.Empty(project.Marks);
        Assert.Single(project.Prompt.Body.OfType<Assign>());
        Assert.All(project.Prompt.Body.OfType<Print>(), print => Assert.IsType<VariableValue>(print.Value));
    }

    [Theory]
    [InlineData("@run [{{name}}]", "PG1005 p.meld:1:7 {{name}}")]
    [InlineData("@run [ls $PROJECTPATH/a]", "PG1203 p.meld:1:10 $PROJECTPATH")]
    [InlineData("@path d = \"$./a\"\n@run [ls $d/a]", "PG1203 p.meld:2:10 $d")]
    [InlineData("@run [ls] more", "PG1202 p.meld:1:11 more")]
    [InlineData("@run python [1]", "PG1202 p.meld:1:1 @run python [1]")]
    [InlineData("@run [[ls", "PG1006 p.meld:1:6 [[")]
    [InlineData("@text a = @run [date]\n@embed [{{a}}]", "PG1202 p.meld:2:9 {{a}}")]
    [InlineData("---\nshell: false\n---\n@run [date]", "PG1005 p.meld:4:1 @run [date]")]
    public void A_fault_gives_one_diagnostic_at_its_span(string source, string expected) => Assert.Equal([expected], Project(source).Marks);

    [Fact]
    public void A_YAML_prompt_can_turn_the_shell_off() =>
        Assert.Contains("PG1005 p.yaml:3:3 @run [date]", Project("shell: false\nprompt: |\n  @run [date]\n", ".yaml").Marks);

    [Fact]
    public void Without_the_shell_the_error_names_the_setting() =>
        Assert.Contains("Shell=\"true\"", Assert.Single(TestProject.Of(".meld", "@run [date]").Diagnostics).Message);

    private static TestProject Project(string source, string extension = ".meld") =>
        new(("prompts/p" + extension, source)) { Item = item => item with { Shell = "true" } };
}
