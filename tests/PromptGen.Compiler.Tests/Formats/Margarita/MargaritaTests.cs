namespace PromptGen.Compiler.Tests.Formats.Margarita;

public class MargaritaTests
{
    [Theory]
    [InlineData("<<   padded   >>\n<<>>", "{}", "padded\n")]
    [InlineData("<<# First\n\n  two ${a}\n// gone\nlast >> line\n>>", "a: x", "# First\n\n  two x\nlast >> line\n")]
    [InlineData("<<\n\n>>\n<<\n>>", "{}", "\n")]
    [InlineData("<< $5 ${not a path} ${} ${a.} ${1} {\"a\": {}} >>", "{}", "$5 ${not a path} ${} ${a.} ${1} {\"a\": {}}\n")]
    [InlineData("if a:\n    <<\n    flush\n        more\n  less\n    >>", "a: true", "flush\n    more\n  less\n")]
    [InlineData("if a:\n\t<<\n\ttab\n\t>>", "a: true", "tab\n")]
    [InlineData("<<\n````\n```\n// kept\n````\n// gone\n>>", "{}", "````\n```\n// kept\n````\n")]
    public void Text_blocks_keep_their_text(string source, string values, string expected) => AssertRenders(source, values, expected);

    [Theory]
    [InlineData("a and not b or c", "{ a: true }", true)]
    [InlineData("a and not (b or c)", "{ a: true, c: true }", false)]
    [InlineData("1 < n <= 3", "n: 3", true)]
    [InlineData("1 < n <= 3", "n: 1", false)]
    [InlineData("score >= 0.5", "score: 0.5", true)]
    [InlineData("'vip' not in tags", "tags: [vip]", false)]
    [InlineData("plan in ('a', \"b:\")", "plan: 'b:'", true)]
    [InlineData("not plan == 'a'", "plan: b", true)]
    [InlineData("note is None", "{}", true)]
    [InlineData("note is not None", "note: ''", true)]
    [InlineData("flag == False", "flag: false", true)]
    public void Conditions_read_as_in_Python(string condition, string values, bool holds) =>
        AssertRenders($"if {condition}:\n  << yes >>\nelse:\n  << no >>", values, holds ? "yes\n" : "no\n");

    [Theory]
    [InlineData("for i in range(4, -3, -3):\n  << ${i} >>", "{}", "4\n1\n-2\n")]
    [InlineData("for i in range(1, n):\n  << ${i} >>", "n: 0", "")]
    [InlineData("for w in words:\n  << ${w} >>\n  break", "words: [a, b]", "a\n")]
    [InlineData("for k, v in team.roles:\n  << ${k}=${v} >>", "team: { roles: { a: 1 } }", "a=1\n")]
    [InlineData("for x in ['a', 'b']:\n  << ${x} >>", "{}", "a\nb\n")]
    [InlineData("for x in rows:\n  for x in x:\n    << ${x} >>\n<< ${x} >>", "{ x: outer, rows: [[a]] }", "a\nouter\n")]
    public void Loops_run_over_lists_maps_and_ranges(string source, string values, string expected) =>
        AssertRenders(source, values, expected);

    [Fact]
    public void A_bare_word_argument_is_read_as_the_number_that_it_meets()
    {
        var project = TestProject.Of(
            ".mg",
            "[[ '_my part' n=2 loud=False ]]",
            ("prompts/_my part.mg", "for i in range(n):\n  if n > 1:\n    << ${i} ${loud} >>")
        );

        Assert.Equal("0 False\n1 False\n", project.Render());
    }

    [Fact]
    public void An_include_sees_only_its_arguments()
    {
        var project = TestProject.Of(".mg", "<< ${name} >>\n[[ _part ]]", ("prompts/_part.mg", "if quiet:\n  << no >>\n<< [${name}] >>"));

        Assert.Equal("Kim\n[]\n", project.Render("name: Kim"));
        Assert.Equal(["PG3006 p.mg:2:1 [[ _part ]]"], project.Marks);
    }

    [Fact]
    public void Front_matter_may_mix_YAML_with_lines_that_are_not()
    {
        var project = TestProject.Of(
            ".mg",
            "\n---\ndescription: Use when: long\nmodel: No #5\nowner:\n  team: a\nparameter: n (integer) Note: # of words\nparameter: xs (list)\n---\nfor x in xs:\n  << ${n} ${x} ${other} >>"
        );

        Assert.Equal(("Use when: long", "No #5"), (project.Prompt.Settings.Description, project.Prompt.Settings.Model));
        Assert.Equal("Note: # of words", project.Prompt.Parameters[0].Description);
        Assert.Equal("required int N; required string[] Xs; required string Other", project.Signature);
    }

    [Theory]
    [InlineData("<< a >>\niff admin:\n  << b >>\nelse:\n  << c >>", "PG1101 p.mg:2:1 iff admin:")]
    [InlineData("Hello", "PG1101 p.mg:1:1 Hello")]
    [InlineData("if a\n  << b >>", "PG1101 p.mg:1:1 if a")]
    [InlineData("if a: << b >>", "PG1101 p.mg:1:1 if a: << b >>")]
    [InlineData("if a:\n  << b >>\nelse c:\n  << d >>", "PG1101 p.mg:3:1 else c:")]
    [InlineData("for x of xs:\n  break", "PG1101 p.mg:1:1 for x of xs:")]
    [InlineData("<< a >>\n<<\nnever", "PG1006 p.mg:2:1 <<")]
    [InlineData("[[ a", "PG1006 p.mg:1:1 [[ a")]
    [InlineData("<< a >>\nelse:\n  << b >>", "PG1007 p.mg:2:1 else:")]
    [InlineData("break", "PG1007 p.mg:1:1 break")]
    [InlineData("if len(items) > 2:\n  << a >>", "PG1005 p.mg:1:4 len(items)")]
    [InlineData("if a && b:\n  << a >>", "PG1004 p.mg:1:6 &&")]
    [InlineData("@state a = b", "PG1005 p.mg:1:12 b")]
    [InlineData("while a:\n  break", "PG1102 p.mg:1:1 while a:")]
    [InlineData("from a import b", "PG1102 p.mg:1:1 from a import b")]
    [InlineData("<< a >> // why\nif x:\n  <<\n  b\n  >>", "PG1104 p.mg:1:1 <<")]
    [InlineData("@state d = {}", "PG1005 p.mg:1:12 {}")]
    [InlineData("if a:\n<< b >>", "PG1103 p.mg:1:1 if a:")]
    [InlineData("for i in range(0, 9, 0):\n  << a >>", "PG3007 p.mg:1:22 0")]
    [InlineData("for i in range(1000001):\n  << a >>", "PG0008 p.mg:1:10 range(1000001)")]
    [InlineData("@messages(h)\nif a:\n  @user\n<< b >>", "PG3008 p.mg:4:4 b")]
    public void A_fault_gives_one_diagnostic_at_its_span(string source, string expected) =>
        Assert.Equal([expected], TestProject.Of(".mg", source).Marks);

    [Fact]
    public void Blocks_past_the_limit_of_nesting_give_one_error() =>
        Assert.Equal(
            ["PG0008 p.mg:101:101 if a:"],
            TestProject.Of(".mg", string.Concat(Enumerable.Range(0, 150).Select(depth => new string(' ', depth) + "if a:\n"))).Marks
        );

    private static void AssertRenders(string source, string values, string expected)
    {
        var project = TestProject.Of(".mg", source);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Render(values));
    }
}
