namespace PromptGen.Compiler.Tests.Formats.Liquid;

public class LiquidTests
{
    [Theory]
    [InlineData("{% if a %}[{{ a }}]{% endif %}", "{ a: '' }", "[]")]
    [InlineData("{% if n and n < 1 %}{{ n }}{% endif %}", "{ n: 0 }", "0")]
    [InlineData("{% if xs %}:{% for x in xs %}{% endfor %}{% endif %}", "{ xs: [] }", ":")]
    [InlineData("{% if xs %}:{% for x in xs %}{% endfor %}{% endif %}", "{}", "")]
    [InlineData("{% if a != empty %}y{% endif %}", "{}", "y")]
    [InlineData("{% if a and b or c %}y{% endif %}", "{ c: true }", "")]
    [InlineData("{{ n | default: 3 }}{{ a | default: 'x' }}", "{ n: 0, a: '' }", "0x")]
    [InlineData("{% assign on = on | default: false %}{% if on %}y{% endif %}", "{ on: true }", "y")]
    [InlineData("{% assign a = a | default: 'x' %}{% if a == 'x' %}{{ a | upcase }}{% endif %}", "{}", "X")]
    [InlineData("{{ f.size }} {{ f.name }} {{ xs.size }}", "{ f: { size: big, name: a }, xs: [a] }", "big a 1")]
    [InlineData("{{ a | truncate: 5 }}", "{ a: \"a\\U0001F389bcde\" }", "a...")]
    [InlineData("{{ \"}}\\r\\n\" }}{% # it's a note %}{{ 1.50 }}", "{}", "}}\r\n1.5")]
    [InlineData("{% comment %}{% comment %}{% endcomment %}{% if {% endcomment %}a", "{}", "a")]
    [InlineData("---\nNote: be kind\n---\na", "{}", "---\nNote: be kind\n---\na")]
    [InlineData("---\nTitle: {{ a }}\n---\n", "{ a: b }", "---\nTitle: b\n---\n")]
    [InlineData("---\nmodel: m\n---\nuser:\n@system", "{}", "user:\n@system")]
    public void Liquid_renders(string source, string values, string expected) =>
        Assert.Equal(expected, Of("liquid", source).Render(values));

    [Theory]
    [InlineData("{% if a %}[{{ a }}]{% elif not b %}b{% endif %}", "{ a: '' }", "b")]
    [InlineData("{% if a and b or c %}y{% endif %}", "{ c: true }", "y")]
    [InlineData("{{ a or 'x' }}{{ a | default('y') }}{{ a | default('z', true) }}{{ b | default('w') | upper }}", "{ a: '' }", "xzW")]
    [InlineData("{% if on is defined and not on %}off{% endif %}", "{ on: false }", "off")]
    [InlineData("{% if xs is not none %}{{ xs | join(', ') }}{{ xs | length }}{% endif %}", "{ xs: [] }", "0")]
    [InlineData("{% for k, v in m.items() %}{{ loop.index }}{{ k }}{{ v }}{{ loop.last }}{% endfor %}", "{ m: { a: b } }", "1abTrue")]
    [InlineData("{% for i in range(2) %}{{ i }}{% endfor %}{% for x in xs %}{% else %}-{% endfor %}", "{}", "01-")]
    [InlineData("{% if a not in ['x', 'y'] %}{{ a | trim | tojson }}{% endif %}", "{ a: ' z ' }", "\"z\"")]
    [InlineData("a {#- it's {{ -#} b {%+ raw -%} {{ c }} {%- endraw %}", "{}", "ab {{ c }}")]
    [InlineData("{% set a = 'o' %}{% for x in xs %}{{ a }}{% set a = x %}{{ a }}{% endfor %}{{ a }}", "{ xs: [p, q] }", "opoqo")]
    [InlineData(
        "{% set a = 'o' %}{% for x in xs %}{% if loop.first %}{% set a = x %}{% endif %}{{ a }}{% endfor %}{{ a }}",
        "{ xs: [p, q] }",
        "poo"
    )]
    [InlineData("{% for x in xs %}{% set x = x | upper %}{{ x }}{% endfor %}", "{ xs: [p, q] }", "PQ")]
    public void Jinja_renders(string source, string values, string expected) => Assert.Equal(expected, Of("jinja", source).Render(values));

    [Theory]
    [InlineData("{{ a }}{% for x in xs %}{{ x }}{% endfor %}", "required string A; required string[] Xs")]
    [InlineData("{% if a %}{% endif %}{% if b and b != empty %}{% endif %}", "bool A; string? B")]
    [InlineData("{% if xs != empty %}{{ xs | join: ',' }}{% endif %}", "string[]? Xs")]
    [InlineData("{{ d | date: '%Y' }}{{ a | strip | default: 'x' }}", "required datetime D; string? A")]
    public void Types_follow_from_use(string source, string expected) => Assert.Equal(expected, Of("liquid", source).Signature);

    [Theory]
    [InlineData("liquid", "{% case a %}{% when 1 %}{% else %}{% endcase %}", "PG1851", "'case'")]
    [InlineData("liquid", "{% capture a %}b{% endcapture %}", "PG1851", "'capture'")]
    [InlineData("liquid", "{% for x in xs %}{% break %}{% endfor %}", "PG1851", "'break'")]
    [InlineData("liquid", "{% for x in xs limit: 2 %}{% endfor %}", "PG1851", "'limit'")]
    [InlineData("liquid", "{% for x in xs %}{{ forloop.rindex }}{% endfor %}", "PG1851", "'forloop.rindex'")]
    [InlineData("liquid", "{{ a | append: 'b' }}", "PG1851", "'append'")]
    [InlineData("liquid", "{{ a | default: 'b', allow_false: true }}", "PG1851", "'allow_false'")]
    [InlineData("liquid", "{{ '\\u0041' }}", "PG1851", "'\\u'")]
    [InlineData("liquid", "{% if a %}{% else if b %}{% endif %}", "PG1851", "'elsif'")]
    [InlineData("liquid", "{{ 'now' | date: '%Y' }}", "PG1004", "no clock")]
    [InlineData("liquid", "{{ xs | join }}", "PG1004", "'join'")]
    [InlineData("liquid", "{{ d | date: '%Q' }}", "PG3010", "'%Q'")]
    [InlineData("liquid", "{{ a or b }}", "PG1004", "'or'")]
    [InlineData("liquid", "{% if a | size %}{% endif %}", "PG1004", "filter")]
    [InlineData("liquid", "{{ forloop.index }}", "PG1007", "no loop")]
    [InlineData("liquid", "{% if a %}", "PG1006", "{% endif %}")]
    [InlineData("liquid", "{% if a }{{ b }}{% endif %}", "PG1006", "'%}'")]
    [InlineData("liquid", "{% raw %}{{", "PG1006", "{% endraw %}")]
    [InlineData("liquid", "{{ }}", "PG1004", "prints nothing")]
    [InlineData("jinja", "{% macro m() %}{% endmacro %}", "PG1851", "'macro'")]
    [InlineData("jinja", "{% set a %}b{% endset %}", "PG1851", "'set a'")]
    [InlineData("jinja", "{% for x in xs if x %}{% endfor %}", "PG1851", "'if'")]
    [InlineData("jinja", "{% if a is string %}{% endif %}", "PG1851", "'string'")]
    [InlineData("jinja", "{{ a | tojson(indent=2) }}", "PG1851", "'indent'")]
    [InlineData("jinja", "{{ a if b else c }}", "PG1005", "'if'")]
    [InlineData("jinja", "{{ a ~ b }}", "PG1005", "'a ~ b'")]
    [InlineData("jinja", "{# a", "PG1006", "'#}'")]
    public void A_fault_gives_one_error_that_names_it_at_its_line(string syntax, string source, string id, string named)
    {
        var error = Assert.Single(Of(syntax, "Hi\n" + source).Diagnostics);

        Assert.Equal((id, 1), (error.Rule.Id, error.Location.Start.Line));
        Assert.Contains(named, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("liquid", "", "{% if a %}", "")]
    [InlineData("liquid", "{{ a", " | default: b", " }}")]
    [InlineData("liquid", "{% if a", " and a or a", " %}{% endif %}")]
    [InlineData("jinja", "{{ a", " or a", " }}")]
    public void What_nests_or_doubles_without_end_meets_a_limit(string syntax, string start, string repeated, string end) =>
        Assert.Contains(Of(syntax, start + string.Concat(Enumerable.Repeat(repeated, 300)) + end).Diagnostics, d => d.Rule.Id == "PG0008");

    [Theory]
    [InlineData("liquid")]
    [InlineData("jinja")]
    [InlineData("prompty")]
    public void No_mix_of_tags_crashes_the_reader(string syntax)
    {
        const string Pieces =
            "{{·}}·{%·%}·{#·#}·-·+· ·\n·\n·'·\"·\\·a·.·..·,·:·|·(·)·[·]·=·==· in · is · or ·1·size·default·date·empty·role·"
            + "loop·forloop·{{ a·{% if ·{% for ·{% set ·{% assign ·{% if a %}·{% for a in a %}·"
            + "{% else %}·{% endif %}·{% endfor %}·{% set a = a %}·"
            + "{% raw %}·{% endraw %}·{% comment %}·{% end %}·\nuser:\n·\n{{ role }}:\n·![a](·---\n·inputs: ·model: ·\U0001F389";
        var random = new Random(15);
        for (var i = 0; i < 1_500; i++)
        {
            var source = string.Concat(random.GetItems(Pieces.Split('·'), random.Next(1, 14)));
            var crash = Of(syntax, source).Diagnostics.FirstOrDefault(d => d.Rule.Id == "PG0001");

            Assert.True(crash is null, $"{source}\n{crash}");
        }
    }

    private static TestProject Of(string syntax, string source) =>
        new(("prompts/p.liquid", source)) { Item = item => item with { Syntax = syntax } };
}
