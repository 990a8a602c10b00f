using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Tests.Formats.Metaphor;

public class MetaphorTests
{
    [Theory]
    [InlineData(
        "# note\nrole:\n    A.\n\nCONTEXT:   Title\n    # note\n    B. Context: text",
        "Role:\n    A.\nContext: Title\n    B. Context: text\n"
    )]
    [InlineData("Action:  \n\t\n    Go.", "Action:\n    Go.\n")]
    [InlineData("Action:\r\n    Go.\r\n", "Action:\n    Go.\n")]
    [InlineData("# nothing", "")]
    public void The_output_is_the_tree_less_comments_and_blank_lines(string source, string expected) =>
        AssertRenders(TestProject.Of(".m6r", source), expected);

    [Theory]
    [InlineData(
        "Context:\n    A\n      - b\n            c\n    Context: D\n        Context:\n            E\n    Context:\n        F\nAction:\n    G\n"
    )]
    [InlineData("Context:\n    Action:x and Contxt: y\n    Contxt:\n        z\n")]
    [InlineData("Context:\n    {{ two words }} {{}} {{ a. }} {{ $a }} {{ 1 }} {{ a }\n")]
    [InlineData("Context:\n    ```{{ a }}\n    #include <a>\n    Action: {{ b }}\n      Include: c\n    ```\n")]
    [InlineData("Context:\n    ````\n    ```\n    # kept\n    ````\n    ~~~\n    Role:\n    ~~~\n")]
    [InlineData("Context:\n    ```make\n    all:\n    \tcc a.c\n    ```\n")]
    [InlineData("Context:\n    - item\n      ```\n    less\n      ```\n")]
    [InlineData("Context:\n    ```\n    # open to the end\n")]
    public void Text_and_code_stay_as_written(string source) => AssertRenders(TestProject.Of(".m6r", source), source);

    [Fact]
    public void A_blank_line_in_code_is_indented_to_its_block() =>
        AssertRenders(
            TestProject.Of(".m6r", "Context:\n    Include: _a.m6r", ("prompts/_a.m6r", "Context:\n    ```\n\n    ```")),
            "Context:\n    Context:\n        ```\n        \n        ```\n"
        );

    [Fact]
    public void Further_lines_of_a_value_are_indented_to_its_block() =>
        AssertRenders(
            TestProject.Of(".m6r", "Context: On {{topic}}\n    Context:\n        {{{ user.note }}} `{{ topic }}`"),
            "Context: On a\n    Role: b\n    Context:\n        {c\n        Action: d} `a\n        Role: b`\n",
            """{ topic: "a\nRole: b", user: { note: "c\nAction: d" } }"""
        );

    [Fact]
    public void An_include_splices_lines_at_its_depth_and_a_fragment_gets_no_class()
    {
        var project = TestProject.Of(
            ".m6r",
            "Include: role.m6r\nContext: Rules\n    Include: lines.m6r\n    include: guides/two.m6r  \n",
            ("prompts/role.m6r", "---\nmodel: m\n---\nRole:\n    An editor."),
            ("prompts/lines.m6r", "Plain\n  text."),
            ("guides/two.m6r", "Context: One\n    First.\nContext: Two\n    Second.")
        );

        AssertRenders(
            project,
            "Role:\n    An editor.\nContext: Rules\n    Plain\n      text.\n    Context: One\n        First.\n    Context: Two\n        Second.\n"
        );
        Assert.Equal(2, project.Prompts.Count);
    }

    [Theory]
    [InlineData("Context:\nInclude: _a.m6r", "    Text.")]
    [InlineData("Include: _a.m6r\n    Text.", "Context:")]
    public void A_block_may_open_in_one_file_and_go_on_in_another(string source, string included) =>
        AssertRenders(TestProject.Of(".m6r", source, ("prompts/_a.m6r", included)), "Context:\n    Text.\n");

    [Fact]
    public void An_embed_gives_each_file_in_a_fence_that_it_cannot_close() =>
        AssertRenders(
            TestProject.Of(
                ".m6r",
                "Context:\n    Embed: code/**/*.py\n    Embed: a.xyz",
                ("code/sub/b.py", "# {{ x }}\r\n\r\nAction: y\r\n"),
                ("code/a.py", ""),
                ("a.xyz", "```")
            ),
            "Context:\n    File: code/a.py\n    ```python\n    ```\n    File: code/sub/b.py\n    ```python\n    # {{ x }}\n    \n    Action: y\n    ```\n"
                + "    File: a.xyz\n    ````plaintext\n    ```\n    ````\n"
        );

    [Fact]
    public void Embedded_text_is_charged_to_its_own_file()
    {
        var literal = Assert.IsType<Literal>(Assert.Single(TestProject.Of(".m6r", "Context:\n    Embed: a.cs", ("a.cs", "x")).Prompt.Body));

        Assert.Equal(["/app/prompts/p.m6r", "/app/a.cs"], literal.Origins.Select(origin => origin.Path));
    }

    [Fact]
    public void Arguments_are_lists_that_are_given_at_run_time()
    {
        var project = TestProject.Of(".m6r", "Context:\n    Include: $1\n    Context:\n        Embed: $files");

        Assert.Equal(
            [("Arg1", TypeKind.Prompt), ("Files", TypeKind.Document)],
            project.Prompt.Parameters.Select(p => (p.Identifier, p.Type.Element.Kind))
        );
        AssertRenders(
            project,
            "Context:\n    Context:\n        A\n    Context:\n        File: a.rs\n        ```rust\n        b\n        ```\n",
            """{ arg1: ["Context:\n    A\n"], files: [{ path: a.rs, content: b }] }"""
        );
    }

    [Fact]
    public void The_preamble_comes_first_where_front_matter_asks_for_it()
    {
        var text = TestProject.Of(".m6r", "---\npreamble: true\n---\nAction:\n    Go.").Render();

        Assert.StartsWith("What follows", text, StringComparison.Ordinal);
        Assert.EndsWith("\n\nAction:\n    Go.\n", text, StringComparison.Ordinal);
        AssertRenders(TestProject.Of(".m6r", "---\npreamble: false\n---\nAction:\n    Go."), "Action:\n    Go.\n");
    }

    private static void AssertRenders(TestProject project, string expected, string values = "{}")
    {
        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Render(values));
    }
}
