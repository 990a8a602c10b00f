namespace PromptGen.Compiler.Tests.Formats.Metaphor;

public class MetaphorFaultTests
{
    [Theory]
    [InlineData("Context:\n    A\n      Context:\n          B\n    Context:\n        C", 3, 6)]
    [InlineData("Context:\n    A\n   Context:\n        B\n    Context:\n        C", 3, 3)]
    [InlineData("Context:\n    A\n        Context:\n        B", 3, 8)]
    [InlineData("Action:\n    A\n Context:\n    B", 3, 1)]
    [InlineData("Action:\n    A\n  Context:\n      B\nRole:\n    C", 3, 2)]
    [InlineData("  Action:\n      A", 1, 2)]
    [InlineData("Context:\n    A\n   B\n    C", 3, 3)]
    [InlineData("Context:\n  A\n  B\nAction:\n    C", 2, 2)]
    [InlineData("Context:\n        A\n    B", 2, 8)]
    [InlineData("Context:\n    A\n      Include: _a.m6r\n    B", 3, 6)]
    [InlineData("Context:\n    A\n        Embed: $1", 3, 8)]
    [InlineData("Action:\n\tA\n    B", 2, 1)]
    [InlineData("Context:\n    Context:\n\tA\n        B", 3, 1)]
    [InlineData("Context:\n\tContext:\n        A", 2, 1)]
    [InlineData("Context:\n    ```\n  a\n  b\n    ```\nAction:\n    C", 3, 2)]
    [InlineData("Context:\n    ```\n\ta\n    ```", 3, 1)]
    public void Wrong_indentation_gives_one_error_on_that_white_space(string source, int line, int length)
    {
        var project = TestProject.Of(".m6r", source, ("prompts/_a.m6r", "Text."));

        Assert.Equal([$"PG1301 p.m6r:{line}:1"], project.Marks);
        Assert.Equal(length, project.Diagnostics[0].Location.End.Column);
    }

    [Theory]
    [InlineData("Action:\n    A\naction: Two\n    B", "PG1007 p.m6r:3:1 action:")]
    [InlineData("Context:\n    Action:\n        A\n    B", "PG1007 p.m6r:2:5 Action:")]
    [InlineData("Context:\n    Context:\n        A\n    Late.\n      More.\n    More.", "PG1007 p.m6r:4:5 Late.")]
    [InlineData("Context:\n    Context:\n        A\n    Embed: $1", "PG1007 p.m6r:4:5 Embed: $1")]
    [InlineData("Hello.\nAgain.\n```\ncode\n```", "PG1007 p.m6r:1:1 Hello.")]
    [InlineData("Contxt: A\n    B\n    Context:\n        C", "PG1007 p.m6r:1:1 Contxt: A")]
    [InlineData("Include: _a.m6r", "PG1007 _a.m6r:1:1 Text.")]
    [InlineData("Role:\nAction:\n    A", "PG1302 p.m6r:1:1 Role:")]
    [InlineData("Context:\n    Context: Title\n    # note", "PG1302 p.m6r:2:5 Context:")]
    [InlineData("Role:\nA\nB\nAction:\n    C", "PG1302 p.m6r:1:1 Role:")]
    [InlineData("Context:\n    ```c\n    a\nAction:\n    B", "PG1006 p.m6r:2:5 ```c")]
    [InlineData("Context:\n    Include:", "PG2001 p.m6r:2:5 Include:")]
    [InlineData("Context:\n    Include: none.m6r\n        Context:\n            A\n    B", "PG2001 p.m6r:2:14 none.m6r")]
    [InlineData("Context:\n    Include: ../prompts", "PG2001 p.m6r:2:14 ../prompts")]
    [InlineData("Context:\n    Embed: src/*.zig", "PG2001 p.m6r:2:12 src/*.zig")]
    [InlineData("Context:\n    Include: p.m6r", "PG2002 p.m6r:2:14 p.m6r")]
    [InlineData("Context:\n    Include: _a.m6r\n    Context:\n        Include: _a.m6r", "PG2007 p.m6r:4:18 _a.m6r")]
    public void A_fault_gives_one_diagnostic_at_its_span(string source, string expected) =>
        Assert.Equal([expected], TestProject.Of(".m6r", source, ("prompts/_a.m6r", "Text.")).Marks);

    [Theory]
    [InlineData("Contxt:\n    A", "Did you mean 'Context:'?")]
    [InlineData("Context:\n    Context:\n        A\n    Inclde: a.m6r", "Did you mean 'Include:'?")]
    [InlineData("action\n    A", "Put a colon right after the word.")]
    [InlineData("Role:Editor\n    A", "Put a space after the colon.")]
    [InlineData("Note: a", "under 'Role:', 'Context:' or 'Action:'.")]
    [InlineData("Include: _a.m6r", "This file is included at line 1 of p.m6r.")]
    [InlineData("Context:\n      A", "Indent it by 4 to put it in the 'Context:' block of line 1.")]
    public void A_message_says_what_to_do(string source, string ending) =>
        Assert.EndsWith(
            ending,
            Assert.Single(TestProject.Of(".m6r", source, ("prompts/_a.m6r", "Text.")).Diagnostics).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Every_fault_is_reported_and_the_class_keeps_its_properties()
    {
        var project = TestProject.Of(".m6r", "{{ a }}\nRole:\nContext:\n\t{{ b }}\n    ```\nAction:\n  {{ c }}");

        Assert.Equal(["PG1007", "PG1302", "PG1301", "PG1006", "PG1301"], project.Diagnostics.Select(d => d.Rule.Id));
        Assert.Equal("required string A; required string B; required string C", project.Signature);
    }

    [Fact]
    public void Blocks_nest_no_deeper_than_the_limit()
    {
        Assert.Empty(TestProject.Of(".m6r", Nested(100, "A")).Diagnostics);
        Assert.Equal(["PG0008 p.m6r:101:401 Context:"], TestProject.Of(".m6r", Nested(150, "A")).Marks);
    }

    [Fact]
    public void Indentation_counts_towards_the_limit_on_text()
    {
        Assert.Equal(
            ["PG0008 p.m6r:101:401 Embed: a"],
            TestProject.Of(".m6r", Nested(100, "Embed: a"), ("a", new string('\n', 100_000))).Marks
        );
        Assert.Equal(
            "PG0008",
            Assert.Single(TestProject.Of(".m6r", Nested(100, "Include: a"), ("a", "```" + new string('\n', 100_000))).Diagnostics).Rule.Id
        );
    }

    [Fact]
    public void A_path_has_no_more_members_than_the_limit() =>
        Assert.Equal(
            "PG0008",
            Assert
                .Single(TestProject.Of(".m6r", Nested(1, "{{ a" + string.Concat(Enumerable.Repeat(".a", 5_000)) + " }}")).Diagnostics)
                .Rule.Id
        );

    private static string Nested(int depth, string line) =>
        string.Concat(Enumerable.Range(0, depth).Select(level => new string(' ', 4 * level) + "Context:\n"))
        + new string(' ', 4 * depth)
        + line;
}
