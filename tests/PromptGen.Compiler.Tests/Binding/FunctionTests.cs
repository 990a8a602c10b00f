namespace PromptGen.Compiler.Tests.Binding;

public class FunctionTests
{
    private const string Erb = "---\nsyntax: erb\n---\n";

    [Theory]
    [InlineData("{{ join($a, ', ') }} {{ implode('+', $a) }}", "a: [x, y]", "x, y x+y")]
    [InlineData("{{ upper(trim($a)) }} {{ strtolower($a) }}", "a: ' Ié '", "IÉ  ié ")]
    [InlineData("{{ truncate($a, 3) }} {{ truncate($a, 4) }} {{ truncate($a, 1) }}", "a: abcd", "ab… abcd …")]
    [InlineData("{{ truncate($a, 3) }}", "a: \"a\U0001F389\U0001F389\U0001F389\"", "a…")]
    [InlineData("{{ indent($a, 2) }}", @"a: ""x\n\ny\n""", "  x\n\n  y\n")]
    [InlineData("{{ xml($a) }} {{ e($a) }}", "a: '</a> \"&'", "&lt;/a&gt; &quot;&amp; &lt;/a&gt; &quot;&amp;")]
    [InlineData("@json($a) {{ json_encode($a) }}", @"a: ""é\""\n""", @"""é\""\n"" ""é\""\n""")]
    [InlineData("{{ $a->b }} {{ json($a) }}", "a: { b: c }", """c {"b":"c"}""")]
    [InlineData("{{ format($a, 'F2') }} {{ format($b, 'dd.MM') }}", "{ a: 0.305, b: 2026-03-04 }", "0.30 04.03")]
    [InlineData("{{ $a + 1 }} {{ $a -1 }} {{ 2 + $a * 3 }} {{ $a == 1 ? '' : 's' }}", "a: 2", "3 1 8 s")]
    [InlineData("[{{ upper($a?.b) }}] {{ trim($c) ?? 'none' }}", "{}", "[] none")]
    [InlineData("{{ join($a, '') }} {{ $a.Count }} {{ $b.Count }}", "{ a: [x], b: { Count: many } }", "x 1 many")]
    [InlineData("`{{ a + b }} {{ upper(a) }}`", "{}", "`{{ a + b }} {{ upper(a) }}`")]
    [InlineData("@attach(photo) me@attach($a)", "{}", "@attach(photo) me@attach($a)")]
    [InlineData(
        Erb + "<%= a.strip.capitalize %> <%= a.length %> <%= b.join %> <%= b.to_json %>",
        "{ a: ' kIM', b: [x] }",
        "Kim 4 x [\"x\"]"
    )]
    [InlineData(Erb + "<% n = 0 %><% a.each do |x| %><% n += 2 %><%= x %><% end %><%= n %>", "a: [x, y]", "xy4")]
    public void A_function_gives_what_the_manual_says(string source, string values, string expected) =>
        Assert.Equal(expected, TestProject.Of(".md", source).Render(values));

    [Theory]
    [InlineData("{{ join($a, ',') }}", "required string[] A")]
    [InlineData("{{ truncate($a, $b) }}", "required string A; required int B")]
    [InlineData("{{ $a * 1.5 }} {{ format($b, 'yyyy') }}", "required double A; required datetime B")]
    [InlineData("{{ $a ? 'x' : $b }}", "bool A; required string B")]
    public void Its_signature_gives_the_arguments_their_types(string source, string expected) =>
        Assert.Equal(expected, TestProject.Of(".md", source).Signature);

    [Theory]
    [InlineData("{{ truncate($a, 'six') }}", "PG3010 p.md:1:17 'six'", "such as 200")]
    [InlineData("{{ truncate($a, 0) }}", "PG3010 p.md:1:17 0", "from 1 up")]
    [InlineData("{{ truncate($a) }}", "PG1004 p.md:1:4 truncate($a)", "the most characters")]
    [InlineData("{{ format($a, 'Q') }}", "PG3010 p.md:1:15 'Q'", "such as")]
    [InlineData("{{ format($a, 'YYYY') }}", "PG3010 p.md:1:15 'YYYY'", "yyyy-MM-dd")]
    [InlineData("{{ format($a, $b) }}", "PG3010 p.md:1:15 $b", "in quotes")]
    [InlineData("{{ uper($a) }}", "PG1005 p.md:1:4 uper($a)", "Did you mean 'upper'?")]
    [InlineData("{{ money($a) }}", "PG1005 p.md:1:4 money($a)", "PromptGenFunctions")]
    [InlineData("{{ a | upper }}", "PG1005 p.md:1:4 a | upper", "upper(a)")]
    [InlineData("{{ $a + 'b' }}", "PG3010 p.md:1:9 'b'", "side by side")]
    [InlineData("{{ 2147483647 + 1 }}", "PG3010 p.md:1:4 2147483647 + 1", "smaller")]
    public void A_slip_is_an_error_at_its_place_with_the_cure(string source, string mark, string cure)
    {
        var project = TestProject.Of(".md", source);

        Assert.Equal(mark, project.Marks[0]);
        Assert.Contains(cure, project.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_example_gives_the_result_of_the_users_function_or_is_told_to()
    {
        static TestProject With(string values) =>
            new(("prompts/p.md", $"---\nexamples: [{{ name: e, values: {values}, contains: [9 EUR] }}]\n---\n{{{{ money($a) }}}}"))
            {
                Item = item => item with { Functions = "Shop.Helpers" },
            };

        Assert.Empty(With("{ a: x, money(): 9 EUR }").Marks);
        Assert.Contains("'money()'", Assert.Single(With("{ a: x }").Diagnostics).Message, StringComparison.Ordinal);
    }
}
