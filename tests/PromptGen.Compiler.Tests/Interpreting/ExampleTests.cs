namespace PromptGen.Compiler.Tests.Interpreting;

public class ExampleTests
{
    [Theory]
    [InlineData("values: { name: Kim, n: 2 }, contains: [Kim 1], excludes: [Kim 2]", null)]
    [InlineData("values: { Name: 7, n: 1 }, contains: 7 0", null)]
    [InlineData("values: { name: Kim, n: 1 }, contains: [Bo]", "PG4001 p.mg:3:56 Bo")]
    [InlineData("values: { name: Kim, n: 1 }, excludes: [Kim]", "PG4001 p.mg:3:56 Kim")]
    [InlineData("values: { nmae: Kim, n: 1 }", "PG3009 p.mg:3:26 nmae")]
    [InlineData("values: { name: Kim, n: 1.5 }", "PG3009 p.mg:3:40 1.5")]
    [InlineData("values: { name: [Kim], n: 1 }", "PG3009 p.mg:3:32 [Kim]")]
    [InlineData("contain: [a], values: { name: Kim, n: 1 }", "PG1002 p.mg:3:16 contain")]
    [InlineData("values: { name: Kim, n: 2000000000 }", "PG3009 p.mg:3:13 e")]
    public void An_example_is_checked_rendered_and_held_to_its_expectations(string example, string? expected) =>
        Assert.Equal(
            expected,
            TestProject
                .Of(".mg", $"---\nexamples:\n  - {{ name: e, {example} }}\n---\nfor i in range(n):\n  << ${{name}} ${{i}} >>")
                .Marks.SingleOrDefault()
        );

    [Fact]
    public void A_failing_example_is_reported_in_a_prompt_that_another_includes() =>
        Assert.Equal(
            ["PG4001 part.md:2:34 b"],
            TestProject.Of(".md", "@include('part')", ("prompts/part.md", "---\nexamples: [{ name: e, contains: [b] }]\n---\na")).Marks
        );
}
