namespace PromptGen.Compiler.Tests.Linking;

public class LinkerTests
{
    private static readonly string[] LookupOrder = ["prompts/a/_x.mg", "prompts/b/_x.mg", "prompts/_x.mg", "_x.mg", "library/_x.mg"];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_path_is_looked_up_from_the_prompt_the_file_the_root_the_project_and_the_include_folders(int first)
    {
        var project = new TestProject([
            ("prompts/a/p.mg", "[[ b/_namer ]]"),
            ("prompts/b/_namer.mg", "[[ _x ]]"),
            .. LookupOrder.Skip(first).Select(path => (path, $"<< {path} >>")),
        ])
        {
            IncludeFolders = ["library"],
        };

        Assert.Equal(LookupOrder[first] + "\n", project.Render());
    }

    [Theory]
    [InlineData(@"..\Docs\A.txt", "PG2004", "docs/a.txt")]
    [InlineData("doc/a.txt", "PG2001", "Did you mean 'docs/a.txt'?")]
    [InlineData("docs/a.md", "PG2001", "Did you mean 'docs/a.txt'?")]
    [InlineData("docs/b.txt", "PG2001", "Correct the path")]
    [InlineData("docs", "PG2001", "is a directory")]
    [InlineData("/nowhere/a.txt", "PG2003", "PromptIncludeDir")]
    public void A_path_that_is_off_says_how(string path, string id, string words)
    {
        var diagnostic = Assert.Single(TestProject.Of(".md", $"@embed [{path}]", ("docs/a.txt", "a")).Diagnostics);

        Assert.Equal(id, diagnostic.Rule.Id);
        Assert.Contains(words, diagnostic.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cycle_is_reported_once_with_its_chain()
    {
        var project = new TestProject(("prompts/a.mg", "[[ b ]]"), ("prompts/b.mg", "[[ c ]]"), ("prompts/c.mg", "[[ a ]]"));

        Assert.Equal(["PG2002 c.mg:1:4 a"], project.Marks);
        Assert.Contains(
            "prompts/a.mg -> prompts/b.mg -> prompts/c.mg -> prompts/a.mg",
            project.Diagnostics[0].Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_file_that_is_only_valid_inside_another_gets_no_class_and_no_diagnostic()
    {
        var project = TestProject.Of(".md", "@embed [raw.md]", ("prompts/raw.md", "{{ broken"));

        Assert.Empty(project.Diagnostics);
        Assert.Equal("p", Assert.Single(project.Prompts).Unit.Name);
    }

    [Theory]
    [InlineData("[[ _NEXT ]]\n[[ _NEXT ]]", 60, "1,000,000 nodes")]
    [InlineData("[[ _NEXT ]]", 5_000, "limit of 100")]
    [InlineData("if a:\n  if a:\n    [[ _NEXT ]]", 40, "limit of 100")]
    public void Includes_past_a_limit_give_one_error_in_the_prompt(string text, int files, string words)
    {
        var project = TestProject.Of(
            ".mg",
            "<< ${kept} >>\n[[ _0 ]]",
            [
                .. Enumerable
                    .Range(0, files + 1)
                    .Select(i => ($"prompts/_{i}.mg", i < files ? text.Replace("NEXT", $"{i + 1}", StringComparison.Ordinal) : "<< x >>")),
            ]
        );

        Assert.Equal(["PG0008 p.mg:2:1 [[ _0 ]]"], project.Marks);
        Assert.Contains(words, project.Diagnostics[0].Message, StringComparison.Ordinal);
        Assert.Equal("required string Kept", project.Signature);
    }

    [Fact]
    public void Embeds_past_the_limit_of_text_are_refused_at_the_one_that_passes_it() =>
        Assert.Equal(
            ["PG0008 p.md:5:1 @embed [big.log]"],
            TestProject
                .Of(".md", string.Concat(Enumerable.Repeat("@embed [big.log]\n", 10_000)), ("big.log", new string('x', 8_000_000)))
                .Marks
        );

    [Fact]
    public void Arguments_that_double_are_refused()
    {
        var files = Enumerable
            .Range(0, 60)
            .Select(i => ($"prompts/_{i}.md", $"@include('_{i + 1}', ['a' => $a && $a])"))
            .Append(("prompts/_60.md", "@if($a) x @endif"));

        Assert.Equal(["PG0008"], TestProject.Of(".md", "@include('_0')", [.. files]).Diagnostics.Select(d => d.Rule.Id).Distinct());
    }
}
