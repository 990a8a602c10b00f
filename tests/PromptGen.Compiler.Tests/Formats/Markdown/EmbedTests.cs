using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Tests.Formats.Markdown;

public class EmbedTests
{
    private const string Guide =
        "---\ntitle: x\n---\n# Guide\n{{ raw\n## Install ##\n```sh\n# no heading\n```\n> # Quoted\n### Linux\napt  \n\n \nUse *it*\n---\nRun.\n## C#\nlast";

    [Theory]
    [InlineData("@embed [docs/g.md]\nEnd", Guide + "\nEnd")]
    [InlineData("@embed [docs/g.md # Install]", "## Install ##\n```sh\n# no heading\n```\n> # Quoted\n### Linux\napt  \n")]
    [InlineData(
        "@embed [docs/g.md # Install] as ####",
        "###### Install ##\n```sh\n# no heading\n```\n> ##### Quoted\n###### Linux\napt  \n"
    )]
    [InlineData("@embed [\"docs/g.md\" # \"Use *it*\"]", "Use *it*\n---\nRun.\n")]
    [InlineData("@embed [\"docs/g.md # Use *it*\"] as # under \"A b\"", "## A b\n\n### Use *it*\nRun.\n")]
    [InlineData(
        "@path d = \"$PROJECTPATH/docs\"\n@text s = 'C#'\n@text t = `In {{s}}`\n  @embed [$d/g.md # {{s}}] under {{ t }}\n{{t}}",
        "## In C#\n\n## C#\nlast\nIn C#"
    )]
    [InlineData(
        "@path r = \"$.\"\n@path d = \"$r\\docs\"\n@embed [$d\\C# [1]; (a).txt]\n@embed [$./docs/C# [1]; (a).txt]",
        "found\nfound\n"
    )]
    public void An_embed_gives_a_file_or_a_section_as_it_is(string source, string expected) =>
        Assert.Equal(expected, Project(source).Render());

    [Fact]
    public void Front_matter_is_no_heading() =>
        Assert.StartsWith("---\ntitle: x\n---\n## Guide\n", Project("@embed [docs/g.md] as #").Render());

    [Fact]
    public void Embedded_text_is_charged_to_its_own_file() =>
        Assert.Equal(
            [new("/app/docs/g.md", 16)],
            Assert.IsType<Literal>(Assert.Single(Project("@embed [docs/g.md # Linux]").Prompt.Body)).Origins
        );

    [Fact]
    public void A_missing_section_lists_the_headings() =>
        Assert.EndsWith(
            "Did you mean 'Install'? Its headings are 'Guide', 'Install', 'Linux', 'Use *it*' and 'C#'.",
            Assert.Single(Project("@embed [docs/g.md # Instal]").Diagnostics).Message
        );

    [Theory]
    [InlineData("@embed [docs/g.md # no heading]", "PG1204 p.md:1:21 no heading")]
    [InlineData("@embed [docs/h.md]", "PG2001 p.md:1:9 docs/h.md")]
    [InlineData("@embed [../../a.md]", "PG2003 p.md:1:9 ../../a.md")]
    [InlineData("@embed [docs/g.md", "PG1006 p.md:1:8 [")]
    [InlineData("@embed []", "PG1202 p.md:1:1 @embed []")]
    [InlineData("@embed {{a}}", "PG1202 p.md:1:8 {{a}}")]
    [InlineData("@embed [docs/g.md] as big", "PG1202 p.md:1:20 as big")]
    [InlineData("@embed [docs/{{name}}.md]", "PG1202 p.md:1:14 {{name}}")]
    [InlineData("@embed [$docs/g.md]", "PG1202 p.md:1:9 $docs")]
    [InlineData("@text a = b\n@embed [{{a}}]\n{{a}}", "PG1202 p.md:1:11 b")]
    [InlineData("@path h = \"$HOMEPATH/a\"\n@embed [$h/g.md]", "PG1203 p.md:1:12 $HOMEPATH")]
    [InlineData("@embed [$~/a]", "PG1203 p.md:1:9 $~")]
    [InlineData("@define a = b", "PG1203 p.md:1:1 @define a = b")]
    [InlineData("@run [touch ran]", "PG1005 p.md:1:1 @run [touch ran]")]
    [InlineData("@text a = @run [date]", "PG1005 p.md:1:11 @run [date]")]
    [InlineData("@if($b)\n@text a = \"x\"\n@endif", "PG1007 p.md:2:1 @text a = \"x\"")]
    public void A_fault_gives_one_diagnostic_at_its_span(string source, string expected) => Assert.Equal([expected], Project(source).Marks);

    [Theory]
    [InlineData(".meld", "a.py", "PG1205")]
    [InlineData(".mld", "a.txt", "PG1205")]
    [InlineData(".meld", "a.md", "PG1204")]
    [InlineData(".md", "a.py", "PG1204")]
    public void Only_Meld_files_forgive_a_missing_section_and_only_outside_Markdown(string extension, string file, string id) =>
        Assert.Equal(id, Assert.Single(TestProject.Of(extension, $"@embed [{file} # B]", (file, "# A\n")).Diagnostics).Rule.Id);

    [Fact]
    public void A_file_without_the_section_is_embedded_as_it_is() =>
        Assert.Equal("## T\n\n# A\nx\n", TestProject.Of(".meld", "@embed [a.py # B] as # under T", ("a.py", "# A\nx")).Render());

    [Fact]
    public void Constants_that_double_stop_at_the_limit() =>
        Assert.Equal(
            "PG0008",
            Assert
                .Single(Project("@text a = \"x\"\n" + string.Concat(Enumerable.Repeat("@text a = \"{{a}}{{a}}\"\n", 60))).Diagnostics)
                .Rule.Id
        );

    [Theory]
    [InlineData(">")]
    [InlineData("- ")]
    [InlineData("a\n=\n")]
    [InlineData("[a]: b\n")]
    public void A_file_that_is_too_intricate_for_its_headings_is_an_error(string piece) =>
        Assert.Equal(
            ["PG0008 p.md:1:9 a.md"],
            TestProject.Of(".md", "@embed [a.md # A]", ("a.md", string.Concat(Enumerable.Repeat(piece, 20_000)) + "# A")).Marks
        );

    private static TestProject Project(string source) =>
        TestProject.Of(".md", source, ("docs/g.md", Guide), ("docs/C# [1]; (a).txt", "found"));
}
