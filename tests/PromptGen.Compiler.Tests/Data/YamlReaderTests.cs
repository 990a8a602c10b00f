namespace PromptGen.Compiler.Tests.Data;

public class YamlReaderTests
{
    [Theory]
    [InlineData("a: 1\na: 2", "PG1001 p.md:3:1 a")]
    [InlineData("a: *b", "PG1001 p.md:2:4 *b")]
    [InlineData("a: &b [*b]", "PG1001 p.md:2:8 *b")]
    public void A_fault_is_reported_at_its_span(string yaml, string expected) => Assert.Equal([expected], WithFrontMatter(yaml).Marks);

    [Theory]
    [InlineData("a: 'open")]
    [InlineData("a: b: c")]
    [InlineData("a: [1, 2\nb: 3")]
    [InlineData("a: {{ b }}")]
    [InlineData("a:\n\tb: 1")]
    public void Broken_YAML_gives_one_error(string yaml) =>
        Assert.Equal("PG1001", Assert.Single(WithFrontMatter(yaml).Diagnostics).Rule.Id);

    [Fact]
    public void Aliases_that_multiply_are_refused_before_they_are_expanded()
    {
        var levels = Enumerable.Range(1, 30).Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n");

        Assert.Equal("PG0008", Assert.Single(WithFrontMatter("a0: &a0 x\n" + string.Concat(levels)).Diagnostics).Rule.Id);
    }

    [Fact]
    public void Nesting_counts_through_aliases()
    {
        var levels = Enumerable.Range(1, 5_000).Select(i => $"a{i}: &a{i} [*a{i - 1}]\n");

        Assert.Equal(["PG0008 p.md:102:14 *a99"], WithFrontMatter("a0: &a0 x\n" + string.Concat(levels)).Marks);
    }

    [Fact]
    public void A_merge_key_fills_in_what_is_not_given() =>
        Assert.Equal(
            "own 0.5",
            WithFrontMatter("base: &b { model: shared, temperature: 0.5 }\n<<: *b\nmodel: own").Prompt.Settings is var s
                ? FormattableString.Invariant($"{s.Model} {s.Temperature}")
                : ""
        );

    [Theory]
    [InlineData("---\nA line between rules.\n---\nMore")]
    [InlineData("---\nkey: never closed\n")]
    [InlineData("---\nSee https://example.com for more: it helps.\n---\n")]
    [InlineData("Text\n---\nkey: late\n---\n")]
    public void Rules_are_not_front_matter(string text) => Assert.Equal(text, TestProject.Of(".md", text).Render());

    private static TestProject WithFrontMatter(string yaml) => TestProject.Of(".md", $"---\n{yaml}\n---\nText");
}
