using PromptGen.Compiler.Data;
using PromptGen.Compiler.Interpreting;

namespace PromptGen.Compiler.Tests.Formats.Keywords;

public class KeywordTests
{
    [Fact]
    public void Upper_case_in_brackets_is_a_value()
    {
        var project = TestProject.Of(".txt", "[NAME], [ORDER NUMBER] [[STEP_1]] [A|B]\n```\n[NAME]\n```");

        Assert.Equal("required string Name; required string OrderNumber; required string Step1; required string AB", project.Signature);
        Assert.Equal("[A|B], 7 [x] //y\n```\n[A|B]\n```", project.Render("{ name: '[A|B]', order_number: 7, step_1: x, A|B: //y }"));
    }

    [Theory]
    [InlineData("- [ ] [README](a.md) [1] [lower] [Mixed] [_] [OPEN\nCLOSE]")]
    [InlineData("See http://a.example\n //indented")]
    [InlineData("```sh\n# kept\n```")]
    [InlineData("a <!-- never closed\n __END__\n__END__x")]
    public void Anything_else_is_text(string source) => Assert.Equal(source, TestProject.Of(".txt", source).Render());

    [Theory]
    [InlineData("# [A]\n\na\n  # b\n\nc\n", "\na\n\nc")]
    [InlineData("a <!-- [A]\n__END__\n-->b<!----><!-- c -->\n<!-- d -->\ne", "a b\n\ne")]
    [InlineData("a\n__END__\n[A]\n//include none", "a")]
    [InlineData("a\n\n", "a\n")]
    [InlineData("a\r\n# b\r\n", "a")]
    [InlineData("//x\na\n//y\nb\n//model m\n", "a\nb")]
    [InlineData("a\n//include _b.txt\n", "a\nb")]
    [InlineData("//import _b.txt\n//include _b.txt\nc", "b\nb\nc")]
    [InlineData("", "")]
    public void Comments_directives_and_the_last_line_break_are_dropped(string source, string expected)
    {
        var project = TestProject.Of(".txt", source, ("prompts/_b.txt", "---\nmodel: x\n---\nb\n# note\n__END__\nnotes\n"));

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Render());
    }

    [Fact]
    public void Settings_become_metadata()
    {
        var prompt = TestProject
            .Of(
                ".txt",
                "//model gpt-5\n//temperature 0.2\n//config chat? = true\n//config max_tokens=9\n//config tag := '7'\n//config out a b"
            )
            .Prompt;

        Assert.Equal(("gpt-5", 0.2, 9), (prompt.Settings.Model, prompt.Settings.Temperature, prompt.Settings.MaxTokens));
        Assert.Equal([true, 9L, "7", "a b"], prompt.Settings.Metadata.Entries.Skip(2).Select(entry => ((DataScalar)entry.Value).Value));
        Assert.Equal([], prompt.Directives);
    }

    [Theory]
    [InlineData("//temp 0.2\n//topp 0.5")]
    [InlineData("//Temp = 0.2\n//top_p 0.5")]
    public void Short_names_are_settings_too(string source)
    {
        var prompt = TestProject.Of(".txt", source).Prompt;

        Assert.Equal(0.2, prompt.Settings.Temperature);
        Assert.Equal(0.5, (prompt.Settings.Metadata["top_p"] as DataScalar)?.Value);
        Assert.Equal([], prompt.Directives);
    }

    [Theory]
    [InlineData("//Speak  [A] and [A] ", "Speak|x and x")]
    [InlineData("//model [A]", "model|x")]
    [InlineData("[A]\n//config\n//config key", "config|;config|key")]
    [InlineData("// import [A]", "import|x")]
    [InlineData("//[A] now", "|x now")]
    [InlineData("//first\n//include _a.txt\n//", "first|;inner|x;|")]
    public void Other_directives_are_returned_with_their_values(string source, string expected)
    {
        var project = TestProject.Of(".txt", source, ("prompts/_a.txt", "//inner [A]"));

        Assert.Equal(
            expected,
            string.Join(";", Interpreter.RenderDirectives(project.Prompt, project.Values("A: x")).Select(d => $"{d.Role}|{d.Content}"))
        );
    }

    [Fact]
    public void The_latest_value_in_the_history_is_the_default()
    {
        var project = TestProject.Of(
            ".txt",
            "[A] [B] [C]\n//include _d.txt",
            ("prompts/_d.txt", "[D] [E]"),
            ("prompts/_d.json", """{ "[E]": "not read" }"""),
            (
                "prompts/p.json",
                "{\n\t\"[D]\": 1.50,\n\t\"[UNUSED]\": \"x\", \"[A]\": [\"old\", \"new\"], \"[B]\":\"only\", \"[C]\": [], \"E\": \"no keyword\"\n}"
            )
        );

        Assert.Empty(project.Diagnostics);
        Assert.Equal("string A; string B; required string C; string D; required string E", project.Signature);
        Assert.Equal("new only c\n1.50 e", project.Render("{ C: c, E: e }"));
    }

    [Fact]
    public void A_pattern_replaces_the_brackets_in_includes_and_the_history_too()
    {
        var project = WithPattern(
            "(%[a-z_]*;)",
            "Hello %user_name; [TEXT] %;\n//include _a.txt",
            ("prompts/_a.txt", "%day;"),
            ("prompts/p.json", """{ "%day;": "Monday" }""")
        );

        Assert.Equal("Hello Kim [TEXT] %;\nMonday", project.Render("user_name: Kim"));
    }

    [Theory]
    [InlineData("(", "no .NET regular expression")]
    [InlineData("x*", "matches empty text")]
    [InlineData(@"\b", "matches empty text")]
    [InlineData(@"(\w|\w\w)+\1!", "takes too long")]
    public void A_bad_pattern_is_one_error_for_all_of_its_files(string pattern, string problem)
    {
        var error = Assert.Single(
            WithPattern(pattern, new string('a', 80) + " !\n" + new string('a', 80), ("prompts/q.txt", "b")).Diagnostics
        );

        Assert.Equal("PG0004", error.Rule.Id);
        Assert.Contains(problem, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("//include", "PG2001 p.txt:1:1 //include")]
    [InlineData("<!-- a\nb -->\n//include <!-- c -->none.txt<!-- d -->", "PG2001 p.txt:3:21 none.txt")]
    [InlineData("//include p.txt", "PG2002 p.txt:1:11 p.txt")]
    [InlineData("//temperature warm", "PG1002 p.txt:1:15 warm")]
    [InlineData("//temp fix this", "PG1003 p.txt:1:8 fix this")]
    [InlineData("[A B] <!-- c --> [A_B]", "PG3003 p.txt:1:18 [A_B]")]
    [InlineData("```js\n//TODO x\n```", "PG1502 p.txt:2:1 //TODO x")]
    [InlineData("```js\n// a comment\n```", "PG1502 p.txt:2:1 // a comment")]
    public void A_fault_gives_one_diagnostic_at_its_span(string source, string expected) =>
        Assert.Equal([expected], TestProject.Of(".txt", source).Marks);

    [Fact]
    public void A_broken_history_is_reported_in_its_own_file()
    {
        var error = Assert.Single(TestProject.Of(".txt", "[A]", ("prompts/p.json", """{ "[A]": [ }""")).Diagnostics);

        Assert.Equal(("PG1001", "/app/prompts/p.json"), (error.Rule.Id, error.Location.Path));
    }

    private static TestProject WithPattern(string pattern, string source, params (string, string)[] others) =>
        new([("prompts/p.txt", source), .. others]) { Item = item => item with { KeywordPattern = pattern } };
}
