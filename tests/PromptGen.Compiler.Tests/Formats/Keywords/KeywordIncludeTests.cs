using PromptGen.Compiler.Interpreting;

namespace PromptGen.Compiler.Tests.Formats.Keywords;

public class KeywordIncludeTests
{
    [Fact]
    public void A_keyword_in_a_path_is_an_enum_of_the_files()
    {
        var project = TestProject.Of(
            ".txt",
            "//import _tones/[TONE].txt\nBe [TONE].\n",
            ("prompts/_tones/formal.txt", "Dear [NAME],\n"),
            ("prompts/_tones/very-casual.txt", "Yo,\n")
        );

        Assert.Equal(["Formal", "VeryCasual"], project.Prompt.Parameters[0].Type.Options.Select(option => option.Identifier));
        Assert.True(project.Prompt.Parameters[0].IsRequired);
        Assert.Equal("Yo,\nBe very-casual.", project.Render("{ TONE: very-casual, NAME: Kim }"));
        Assert.Equal("Dear Kim,\nBe formal.", project.Render("{ TONE: formal, NAME: Kim }"));
    }

    [Theory]
    [InlineData("x/[A]/[B].txt", "x/1/c.txt x/1/d.txt x/2/c.txt x/2/d.txt", "{ A: 2, B: c }", "x/2/c.txt")]
    [InlineData(@"..\x\[A]\.\n-[B].txt", "x/1/n-c.txt x/1/n-d.txt", "{ A: 1, B: d }", "x/1/n-d.txt")]
    [InlineData("x/[A]-[B].txt", "x/en-very-casual.txt x/en-formal.txt", "{ A: en, B: very-casual }", "x/en-very-casual.txt")]
    [InlineData("x/[A]/[A]-[B]", "x/en-us/en-us-c x/en-us/fr-d", "{ A: en-us, B: c }", "x/en-us/en-us-c")]
    [InlineData("x/n[A].txt", "x/n.txt x/n1.txt", "A: 1", "x/n1.txt")]
    public void The_values_select_the_file_that_they_spell(string path, string files, string values, string expected) =>
        Assert.Equal(expected, With("//include " + path, files).Render(values));

    [Theory]
    [InlineData("//include x/[A]/[B].txt", "x/1/c.txt x/2/d.txt", "PG2001 p.txt:1:11 x/[A]/[B].txt", "'x/1/d.txt'")]
    [InlineData("//include x/[A]\n//include y/[A]", "x/1 y/1 y/2", "PG2001 p.txt:1:11 x/[A]", "'x/2'")]
    [InlineData("---\nparameters: { A: { enum: [c, d] } }\n---\n//include x/[A]", "x/c", "PG2001 p.txt:4:11 x/[A]", "'x/d'")]
    [InlineData("//include x/[A].txt", "x/1.md", "PG2001 p.txt:1:11 x/[A].txt", "No file matches")]
    [InlineData("//include x/n[A]", "x/n", "PG2001 p.txt:1:11 x/n[A]", "No file matches")]
    [InlineData("//include x/[A][B]", "x/12", "PG1501 p.txt:1:11 x/[A][B]", "touch")]
    [InlineData("//include x/[A].*", "x/1.txt", "PG1501 p.txt:1:11 x/[A].*", "wildcard")]
    [InlineData("---\nparameters: { A: { type: int } }\n---\n//include x/[A]", "x/c", "PG1501 p.txt:2:26 int", "Remove 'type'")]
    public void A_value_that_leads_to_no_file_is_one_error_and_keeps_its_property(string source, string files, string mark, string words)
    {
        var project = With(source, files);

        Assert.Equal([mark], project.Marks);
        Assert.Contains(words, project.Diagnostics[0].Message, StringComparison.Ordinal);
        Assert.Equal("A", project.Prompt.Parameters[0].Identifier);
    }

    [Fact]
    public void A_path_does_not_match_its_own_file()
    {
        var project = TestProject.Of(".txt", "//import [NAME].txt\nBye", ("prompts/hello.txt", "Hello"));

        Assert.Empty(project.Diagnostics);
        Assert.Equal(["Hello"], project.Prompt.Parameters[0].Type.Options.Select(option => option.Identifier));
        Assert.Equal("Hello\nBye", project.Render("NAME: hello"));
        Assert.Equal(["PG2001 p.txt:1:10 [NAME].txt"], TestProject.Of(".txt", "//import [NAME].txt").Marks);
    }

    [Fact]
    public void An_included_file_has_its_own_defaults_where_the_history_has_none()
    {
        var project = TestProject.Of(
            ".txt",
            "//include _a.txt",
            ("prompts/_a.txt", "---\nparameters: { user_name: Kim, DAY: Monday }\n---\n[USER NAME] [DAY]"),
            ("prompts/p.json", """{ "[DAY]": "Friday" }""")
        );

        Assert.Empty(project.Diagnostics);
        Assert.Equal("Kim Friday", project.Render());
    }

    [Fact]
    public void Front_matter_may_list_fewer_options_than_there_are_files() =>
        Assert.Equal(
            "x/c\ny/c",
            With("---\nparameters: { A: { enum: [c], default: c } }\n---\n//include x/[A]\n//include y/[A]", "x/c y/c y/d").Render()
        );

    [Fact]
    public void Inside_a_chosen_file_its_keyword_has_one_value() =>
        Assert.Equal(
            "more",
            TestProject.Of(".txt", "//include x/[A]", ("x/c", "//include y/[A]"), ("x/d", ""), ("y/c", "more"), ("y/e", "")).Render("A: c")
        );

    [Fact]
    public void A_setting_in_a_chosen_file_stays_a_directive()
    {
        var project = TestProject.Of(".txt", "//include x/[A]", ("x/c", "//model small"), ("x/d", "//model large"));

        Assert.Null(project.Prompt.Settings.Model);
        Assert.Equal([new("model", "small")], Interpreter.RenderDirectives(project.Prompt, project.Values("A: c")));
    }

    [Fact]
    public void A_history_gives_the_default_only_if_it_is_an_option()
    {
        var project = TestProject.Of(
            ".txt",
            "//include x/[A]\n//include x/[B]",
            ("x/c", "C"),
            ("x/d", "D"),
            ("prompts/p.json", """{ "[A]": "d", "[B]": "gone" }""")
        );

        Assert.Equal(["PG1003 p.json:1:22 \"gone\""], project.Marks);
        Assert.Equal([false, true], project.Prompt.Parameters.Select(p => p.IsRequired));
        Assert.Equal("D\nC", project.Render("B: c"));
    }

    // Each of the files holds its own path.
    private static TestProject With(string source, string files) =>
        TestProject.Of(".txt", source, [.. files.Split(' ').Select(path => (path, path))]);
}
