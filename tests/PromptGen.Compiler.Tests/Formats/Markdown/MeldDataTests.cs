namespace PromptGen.Compiler.Tests.Formats.Markdown;

public class MeldDataTests
{
    private const string Data = """
        @text who = "Kim"
        @data a = {{
          name: {{who}},  # a comment
          "tags": ['x', `y`,],
          size: { w: 1.5, h: -2 }, off: false, none: null,
          {{who}}: "\u00e9\"{{who}}"
        }}
        @data rows = [{ n: 1, top: true }, { n: 2 }, { n: 3 }]

        """;

    [Theory]
    [InlineData("{{a.name}} {{ $a->size->w }} {{a.tags.1}} {{a.tags[0]}} {{rows.1.n}} {{a.Kim}}", "Kim 1.5 y x 2 é\"Kim")]
    [InlineData("{{a.tags}} {{a.size}} {{a.none}}.", "x, y {\"w\":1.5,\"h\":-2} .")]
    [InlineData("@text t = `{{a.tags.0}}/{{a.size.h}}/{{a.tags}}`\n{{t}}", "x/-2/x, y")]
    [InlineData("{{ count($rows) }} {{ $rows.Count }} {{ join($a->tags, '+') }} @json($a->tags)", "3 3 x+y [\"x\",\"y\"]")]
    [InlineData("@if($a && !$a->off && in_array('y', $a->tags) && $a->tags['0'] == 'x')yes @endif{{ $a?.b ?? 'no' }}", "yes no")]
    [InlineData(
        "@foreach($rows as $r)\n@continue($r->top)\n{{ $loop->iteration }}/{{ $loop->count }}={{ $r->n }}\n@break\n@endforeach",
        "2/3=2\n"
    )]
    [InlineData("@foreach($a->size as $k => $v){{ $k }}={{ $v }};@endforeach", "w=1.5;h=-2;")]
    [InlineData("@data e = []\n@forelse($e as $x){{ $x->y }}@empty none @endforelse", " none ")]
    [InlineData("@data j = '{\"k\": [1]}'\n@data s = \"[a] b\"\n@data c = [{{j}}, {{j.k.0}}]\n{{c}} {{s}}", "[{\"k\":[1]},1] [a] b")]
    [InlineData("@embed {{a.size}}\n@embed {{a.tags}}\n@user\nGo", "{\n  \"w\": 1.5,\n  \"h\": -2\n}\nx, y\n\nGo")]
    public void Data_is_a_constant_whose_parts_can_be_read(string use, string expected)
    {
        var project = TestProject.Of(".meld", Data + use);

        Assert.Equal(expected, project.Render());
        Assert.Empty(project.Marks);
        Assert.Equal("", project.Signature);
    }

    [Fact]
    public void A_loop_over_data_can_use_parameters() =>
        Assert.Equal(
            "2",
            TestProject.Of(".meld", Data + "@foreach($rows as $r)\n@if($r->n == $n){{ $r->n }}@endif@endforeach").Render("n: 2").Trim()
        );

    [Theory]
    [InlineData("@data a = { b: 1 }\n{{a.c}}", "PG3004 p.meld:2:3 a.c")]
    [InlineData("@data a = [1]\n{{a.1}}", "PG3004 p.meld:2:1 {{a.1}}")]
    [InlineData("@data a = [{ b: 1 }]\n@foreach($a as $x){{x.c}}@endforeach", "PG3004 p.meld:2:21 x.c")]
    [InlineData("@data a = {\n  b: one\n}\n{{a.b}}", "PG1202 p.meld:2:6 one")]
    [InlineData("@data a = { b: 1, b: 2 }", "PG1202 p.meld:1:19 b")]
    [InlineData("@data a = [1] more", "PG1202 p.meld:1:15 more")]
    [InlineData("@data a = [{{b}}]\n{{a.0}}", "PG1202 p.meld:1:12 {{b}}")]
    [InlineData("@data a = [1,\n2", "PG1006 p.meld:1:11 [")]
    [InlineData("@data a = \"x\ny\"", "PG1006 p.meld:1:11 \"")]
    [InlineData("@data a =", "PG1202 p.meld:1:10")]
    [InlineData("@data a : s = 1", "PG1202 p.meld:1:1 @data a : s = 1")]
    [InlineData("@if($b)\n@data a = 1\n@endif", "PG1007 p.meld:2:1 @data a = 1")]
    public void A_fault_gives_one_diagnostic_at_its_span(string source, string expected) =>
        Assert.Equal([expected], TestProject.Of(".meld", source).Marks);

    [Theory]
    [InlineData("@data a = ", "[", 5_000)]
    [InlineData("@data a = 1\n", "@data a = [{{a}}]\n", 102)]
    [InlineData("@data a = \"some text\"\n", "@data a = [{{a}}, {{a}}]\n", 60)]
    public void Data_that_nests_or_doubles_stops_at_the_limit(string start, string piece, int times) =>
        Assert.Equal("PG0008", Assert.Single(TestProject.Of(".meld", start + Repeat(piece, times)).Diagnostics).Rule.Id);

    [Fact]
    public void Loops_that_multiply_stop_at_the_limit()
    {
        var loops = Repeat("@foreach($a as $x)\n", 30) + "{{x}}\n" + Repeat("@endforeach\n", 30);

        Assert.Equal("PG0008", Assert.Single(TestProject.Of(".meld", "@data a = [1, 2, 3]\n" + loops).Diagnostics).Rule.Id);
    }

    [Fact]
    public void Without_data_a_path_in_a_constant_stays_text() =>
        Assert.Equal("{{a.b}}", TestProject.Of(".meld", "@text t = \"{{a.b}}\"\n{{t}}").Render());

    [Theory]
    [InlineData(".meld", ">> {{ a\nA\n>>\n>> ```\n>>b\nB\n>> end", "A\nB\n")]
    [InlineData(".mld", "```\n>> a\n```\n>> b\n  >> c\n>>> d\n> e >> f\n", "```\n>> a\n```\n  >> c\n>>> d\n> e >> f\n")]
    [InlineData(".meld", "@verbatim\n>> a\n@endverbatim\n", ">> a\n")]
    [InlineData(".md", ">> a\n", ">> a\n")]
    public void A_comment_line_counts_in_Meld_files_outside_code(string extension, string source, string expected) =>
        Assert.Equal(expected, TestProject.Of(extension, source).Render());

    private static string Repeat(string piece, int times) => string.Concat(Enumerable.Repeat(piece, times));
}
