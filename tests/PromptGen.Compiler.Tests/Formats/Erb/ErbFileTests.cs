namespace PromptGen.Compiler.Tests.Formats.Erb;

public class ErbFileTests
{
    private const string Warm = "---\nparameters: { tone: warm, n: 2, unused: x }\n---\n<%= tone %><%= n %>";

    [Theory]
    [InlineData("insert '_a.md'")]
    [InlineData("read(\"_a.md\")")]
    public void Inserted_text_stays_as_it_is(string call)
    {
        const string Text = "---\nkey: x\n---\n<%= a %> <!-- b --> $(c)\n";
        var project = new TestProject(("prompts/p.md", $"A\n<%= {call} %>B"), ("prompts/_a.md", Text))
        {
            Item = item => item with { Shell = "true" },
        };

        Assert.Empty(project.Diagnostics);
        Assert.Equal($"A\n{Text}B", project.Render());
    }

    [Fact]
    public void An_included_file_can_turn_its_tags_off()
    {
        var project = With("<%= include '_a' %> <%= b %>", "---\nerb: false\n---\n<%= a %> <% if <%%<!-- c -->");

        Assert.Equal("required string B", project.Signature);
        Assert.Equal("<%= a %> <% if <%% x", project.Render("b: x"));
    }

    [Theory]
    [InlineData("", "string Tone; int N", "{}", "warm2")]
    [InlineData("", "string Tone; int N", "tone: cold", "cold2")]
    [InlineData("---\nparameters: { tone: dry }\n---\n", "string Tone; int N", "{}", "dry2")]
    [InlineData("---\nparameters: { tone: null }\n---\n", "required string Tone; int N", "tone: x", "x2")]
    public void Its_defaults_count_where_the_prompt_declares_nothing(string header, string signature, string values, string expected)
    {
        var project = With(header + "<%= include '_a' %>", Warm);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(signature, project.Signature);
        Assert.Equal(expected, project.Render(values));
    }

    [Fact]
    public void A_name_that_it_lists_with_no_default_is_required() =>
        Assert.Equal(
            "int A; required string B",
            With(
                "---\nparameters: { a: 1 }\n---\n<%= include '_a' %>",
                "---\nparameters: { a: null, b: null }\n---\n<%= a %><%= b %>"
            ).Signature
        );

    [Theory]
    [InlineData("{}", "warm2 cold3")]
    [InlineData("{ tone: dry, n: 4 }", "dry4 dry4")]
    public void Files_that_differ_each_keep_their_own_default(string values, string expected)
    {
        var project = With(
            "<%= include '_a' %> <%= include '_b' %>",
            Warm,
            "---\nparameters: { tone: cold, n: 3 }\n---\n<%= tone %><%= n %>"
        );

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Render(values));
    }

    [Fact]
    public void The_outer_of_two_files_gives_the_default() =>
        Assert.Equal("cold2", With("<%= include '_b' %>", Warm, "---\nparameters: { tone: cold }\n---\n<%= include '_a' %>").Render());

    [Fact]
    public void Broken_front_matter_in_an_included_file_is_a_warning()
    {
        var project = With("<%= include '_a' %>", "---\nparameters: { a: { defualt: x } }\n---\n<%= a %>");

        Assert.Equal(["PG1003 _a.md:2:20 defualt"], project.Marks);
        Assert.Equal("required string A", project.Signature);
    }

    private static TestProject With(string source, string a, string b = "") =>
        TestProject.Of(".md", source, ("prompts/_a.md", a), ("prompts/_b.md", b));
}
