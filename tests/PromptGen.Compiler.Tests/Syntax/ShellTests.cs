using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Tests.Syntax;

public class ShellTests
{
    private const string Erb = "---\nsyntax: erb\n---\n";

    [Theory]
    [InlineData("$ROLE, ${ROLE}s, $UNSET.", "$(cook), $(cook)s, .")]
    [InlineData(@"\$ROLE \$(a) $5 $ $() $Role ${role} ${ROLE", "$ROLE $(a) $5 $ $() $Role ${role} ${ROLE")]
    [InlineData("""$(a $(b) ")" ')' \)) c)""", """<a $(b) ")" ')' \)> c)""")]
    [InlineData("$(a # it's\nb)", "<a # it's\nb>")]
    [InlineData("```sh\n$ROLE \\$ $(a\n```\n`$(b)`", "```sh\n$ROLE \\$ $(a\n```\n`<b>`")]
    [InlineData("> ```\n> $(a)\n> ```", "> ```\n> $(a)\n> ```")]
    [InlineData("<% if false %>$(a)<% else %>$(b)<% end %>", "<b>")]
    [InlineData("<%= '$(a) $ROLE' %>", "$(a) $ROLE")]
    public void Fixed_text_is_expanded_once_outside_fences(string body, string expected) =>
        Assert.Equal(expected, Render(Allowed(".md", Erb + body)));

    [Theory]
    [InlineData("$(a [X])", "<a \"${PROMPTGEN_X}\" PROMPTGEN_X=v>")]
    [InlineData("$(a \"-[X]\" '[X]')", "<a \"-${PROMPTGEN_X}\" ''\"${PROMPTGEN_X}\"'' PROMPTGEN_X=v>")]
    [InlineData("$(a \"$(b [X])\" $[X])", "<a \"$(b \"${PROMPTGEN_X}\")\" \\$\"${PROMPTGEN_X}\" PROMPTGEN_X=v>")]
    [InlineData("$(N=[X] a <[X])", "<N=\"${PROMPTGEN_X}\" a <\"${PROMPTGEN_X}\" PROMPTGEN_X=v>")]
    public void A_value_reaches_a_command_as_a_variable(string source, string expected) =>
        Assert.Equal(expected, Render(Allowed(".txt", source), "X: v"));

    [Theory]
    [InlineData("$([X] a)")]
    [InlineData("$(a | ./[X])")]
    [InlineData("$(if a; then \"[X]\"; fi)")]
    [InlineData("$(N=1 env [X])")]
    [InlineData("$($(echo [X]))")]
    [InlineData("$(eval a [X])")]
    [InlineData("$(/bin/sh -c 'echo [X]')")]
    [InlineData("$(echo $((1 + [X])))")]
    [InlineData("$(echo ${A:-[X]})")]
    [InlineData("$(echo `a [X]`)")]
    [InlineData("$(echo $'[X]')")]
    [InlineData(@"$(echo \[X])")]
    [InlineData("$(cat <<E\n[X]\nE\n)")]
    public void A_value_that_would_not_stay_data_is_refused(string source)
    {
        var mark = Assert.Single(Allowed(".txt", source).Marks);

        Assert.Matches(@"^PG1005 p.txt:\d+:\d+ \[X\]$", mark);
    }

    [Theory]
    [InlineData(".txt", "# $(note\na\nb $(echo it's)", "PG1006 p.txt:3:3 $(")]
    [InlineData(".md", Erb + "$(a <% if b %>c<% end %>)", "PG1006 p.md:4:1 $(")]
    public void A_command_that_is_never_closed_is_an_error(string extension, string source, string expected) =>
        Assert.Equal([expected], Allowed(extension, source).Marks);

    [Theory]
    [InlineData("---\nshell: true\n---\n$(a)", "")]
    [InlineData("---\nShell: true\n---\n//config shell = true\n//shell a\n$(a)", "")]
    [InlineData("//include _f.txt", "---\nshell: true\n---\n$(a)")]
    public void No_file_can_switch_it_on(string source, string fragment) =>
        Assert.Equal("$(a)", Render(TestProject.Of(".txt", source, ("prompts/_f.txt", fragment))));

    [Theory]
    [InlineData("shell: false")]
    [InlineData("Shell: no")]
    [InlineData("shell: [")]
    public void A_file_turns_it_off_for_itself_and_what_it_includes(string setting)
    {
        var project = Allowed(
            ".txt",
            "$(a)\n//include _off.txt\n//include _on.txt",
            ("prompts/_off.txt", $"---\n{setting}\n---\n$(b)\n//include _on.txt"),
            ("prompts/_on.txt", "---\nshell: true\n---\n$(c)")
        );

        Assert.Equal("<a>\n$(b)\n$(c)\n<c>", Render(project));
    }

    [Theory]
    [InlineData("---\nsyntax: erb\nshell: false\n---\n", "{}")]
    [InlineData(Erb, """{ "shell": false }""")]
    public void What_holds_for_a_whole_folder_turns_it_off_in_each_file(string system, string metadata)
    {
        var project = Allowed("/v1/system.md", system, ("prompts/p/v1/user.md", "$(a)"), ("prompts/p/metadata.json", metadata));

        Assert.Equal("$(a)", Render(project));
    }

    [Fact]
    public void A_shell_line_gives_way_to_its_output() =>
        Assert.Equal("a\n<b \"${PROMPTGEN_X}\" $C PROMPTGEN_X=v>\nd", Render(Allowed(".txt", "a\n//shell b [X] $C\nd"), "X: v"));

    [Fact]
    public void A_command_in_plain_Markdown_is_text_with_a_warning()
    {
        var project = Allowed(".md", "`$(a)` $(b)");

        Assert.Equal(["PG1011 p.md:1:8 $("], project.Marks);
        Assert.Equal("`$(a)` $(b)", Render(project));
    }

    [Fact]
    public void A_fragment_from_a_package_has_no_shell()
    {
        var project = new TestProject(("prompts/p.txt", "$(a)\n//include f.txt"), (TestProject.Packages + "/acme/f.txt", "$(b)"))
        {
            Item = item => item with { Shell = "true" },
            IncludeFolders = [TestProject.Packages + "/acme"],
        };

        Assert.Equal("<a>\n$(b)", Render(project));
    }

    [Fact]
    public void An_example_runs_nothing_and_sees_the_text_as_typed()
    {
        var project = Allowed(".txt", "---\nexamples: [{ name: e, values: {}, contains: ['$ROLE $(a)'] }]\n---\n$ROLE $(a)");

        Assert.Empty(project.Marks);
        Assert.Equal("$ROLE $(a)", project.Render());
    }

    [Fact]
    public void A_parameter_leaves_the_name_Shell_to_the_shell() =>
        Assert.Equal("required string ShellValue", Allowed(".txt", "[SHELL]").Signature);

    [Theory]
    [InlineData("yes")]
    [InlineData("1")]
    public void Only_true_and_false_are_settings(string setting)
    {
        var project = new TestProject(("prompts/p.txt", "a")) { Item = item => item with { Shell = setting } };

        Assert.Equal(["PG0004 p.txt:1:1"], project.Marks);
    }

    private static TestProject Allowed(string extension, string text, params (string, string)[] others) =>
        new([("prompts/p" + extension, text), .. others]) { Item = item => item with { Shell = "true" } };

    private static string Render(TestProject project, string values = "{}") =>
        Interpreter.Join(Interpreter.RenderMessages(project.Prompt, project.Values(values), shell: new EchoingShell()));

    private sealed class EchoingShell : IShell
    {
        public string? GetVariable(string name) => name == "ROLE" ? "$(cook)" : null;

        public string Run(string command, string?[] namesAndValues) =>
            $"<{command}{string.Concat(namesAndValues.Chunk(2).Select(pair => $" {pair[0]}={pair[1]}"))}>";
    }
}
