using PromptGen.Compiler.Files;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Planning;
using PromptGen.Compiler.Text;

namespace PromptGen.Compiler.Tests.Formats.Markdown;

public class MeldImportTests
{
    [Theory]
    [InlineData("@import [lib/a.meld]\n{{who}} {{shop.goods.0}} {{deep}}", "Kim pens D")]
    [InlineData("@import [*] from [\"lib/a.meld\"]\n@text t = `{{who}}!`\n@embed [$docs/{{who}}.txt] under {{t}}", "## Kim!\n\nFound\n")]
    [InlineData("@import [who as name, shop] from [lib/a.meld]\n{{name}} {{shop.goods}}", "Kim pens")]
    [InlineData("@text who = \"Bo\"\n{{who}}\n@import [lib/a.meld]\n{{who}}\n@text who = \"Al\"\n{{who}}", "Bo\nKim\nAl")]
    [InlineData("@import [lib/a.meld]\n@import [lib/b.meld]\n@include('lib/c.meld')", "D")]
    public void An_import_takes_constants_and_no_text(string source, string expected)
    {
        var project = Project(source);

        Assert.Equal(expected, project.Render());
        Assert.Empty(project.Marks);
        Assert.Equal("", project.Signature);
    }

    [Theory]
    [InlineData("@import [no.meld]\n@embed [$docs/{{who}}]\n{{a.0}}", "PG2001 p.meld:1:10 no.meld")]
    [InlineData("@import [p.meld]", "PG2002 p.meld:1:10 p.meld")]
    [InlineData("@import [lib/loop.meld]", "PG2002 loop.meld:1:10 p.meld")]
    [InlineData("@import [whom] from [lib/a.meld]\n{{whom}}", "PG1202 p.meld:1:10 whom")]
    [InlineData("@import [a b] from [lib/a.meld]", "PG1202 p.meld:1:1 @import [a b] from [lib/a.meld]")]
    [InlineData("@import [lib/a.meld] now", "PG1202 p.meld:1:1 @import [lib/a.meld] now")]
    [InlineData("@import [docs/Kim.txt]", "PG1003 p.meld:1:10 docs/Kim.txt")]
    [InlineData("@import [lib/bad.meld]\n{{x}}", "PG1202 bad.meld:1:11 y")]
    public void A_fault_gives_one_diagnostic_at_its_span(string source, string expected) => Assert.Equal([expected], Project(source).Marks);

    [Fact]
    public void A_chain_of_imports_stops_at_the_limit()
    {
        var chain = Enumerable.Range(0, 300).Select(i => ($"{i}.meld", $"@text a = \"x\"\n@import [{i + 1}.meld]"));

        Assert.Equal("PG0008", Assert.Single(TestProject.Of(".meld", "@import [0.meld]", [.. chain]).Diagnostics).Rule.Id);
    }

    [Fact]
    public void An_edit_to_an_imported_file_changes_the_sources_and_what_they_embed()
    {
        var test = Project("@import [lib/b.meld]\n@embed [docs/{{deep}}.txt]");
        var files = test.Files.ToDictionary(file => file.Key, file => new SourceFile(file.Key, file.Value));
        var project = new Project(test.Spec, new MemoryTree(files.Keys.Select(path => new KnownPath(path))));
        var gatherer = new SourceGatherer(project, path => files[path], default);
        var before = gatherer.GatherAll();
        Assert.Equal(before, gatherer.GatherAll());

        files["/app/lib/b.meld"] = new("/app/lib/b.meld", "@text deep = \"Kim\"");
        var after = Assert.Single(gatherer.GatherAll(before));

        Assert.NotEqual(before[0], after);
        Assert.Equal(["/app/lib/b.meld", "/app/docs/Kim.txt"], after.OtherFiles.Select(target => target.File.Path));
    }

    private static TestProject Project(string source) =>
        TestProject.Of(
            ".meld",
            source,
            (
                "lib/a.meld",
                "Not {{ sent }}.\n@import [b.meld]\n@text who = \"Kim\"\n@path docs = \"$./docs\"\n@data shop = { goods: ['pens'] }"
            ),
            ("lib/b.meld", "@text deep = \"D\""),
            ("lib/c.meld", "@import [b.meld]\n{{deep}}"),
            ("lib/loop.meld", "@import [p.meld]"),
            ("lib/bad.meld", "@text x = y"),
            ("docs/Kim.txt", "Found")
        );
}
