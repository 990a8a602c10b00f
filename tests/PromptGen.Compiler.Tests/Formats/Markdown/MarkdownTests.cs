namespace PromptGen.Compiler.Tests.Formats.Markdown;

public class MarkdownTests
{
    [Theory]
    [InlineData("Mail kim@if.example, kim@endif.example or @support. Ask @user, @system or @include.\n")]
    [InlineData("Reply as {\"a\": {\"b\": 1}}.\n<!-- kept -->\n<b disabled={!!busy}>\n")]
    [InlineData("@@ -1 +1 @@\nSELECT @@ROWCOUNT; echo \"$@\" ${x} $HOMEPATH @\n")]
    [InlineData("Install @empty/state, @break-it and @data/grid.\n@text me later\n@path\n@embed it\n@import url(a.css);\n@data-id\n")]
    [InlineData("Follow @php, @auth and @for (they are good). @If(x) @Component({})\n")]
    [InlineData("Use `{{ a + b }}`, ``a ` {{1}}``, `@else`, `@verbatim`, `@php`, `<% x %>` and `{{\n`.\n")]
    [InlineData(
        "```jsx\n<p style={{ color: 'red' }}>{{\"a\"}} {{-- c --}}</p>\n@if (a) { } @else { }\n@user\n@@user\n@run [x]\n@messages($h)\n@for (a of b) {}\n@break\n```\n"
    )]
    [InlineData("````\n```\n@user\n{{\n````\n~~~\n{{\n")]
    [InlineData("- ```\n  {{\n  ```\n> ```\n> {{\n> ```\n")]
    public void Ordinary_text_renders_as_itself(string source) => AssertRenders(source, "{}", source);

    [Theory]
    [InlineData("{{name}} {{ $name }} {!! $name !!} {{{ $name }}} ${{\n$name\n}}", "name: <a>", "<a> <a> <a> <a> $<a>")]
    [InlineData("{{ user.city }} {{ $user->city }} {{ $user['city'] }}", "user: { city: b }", "b b b")]
    [InlineData("{{ $tone ?? 'plain }}' }} {{ '{{' }}", "{}", "plain }} {{")]
    [InlineData("[{{ $tone ?? 'plain' }}]", "tone: ''", "[]")]
    [InlineData("{{{ a }}: 1} kim@{{ a }} `{{ a }}`", "a: x", "{x: 1} kim@x `x`")]
    [InlineData(
        "@{{ a }} @{!! $a !!} @@if($a) @@endif `@{{ a }}` @{{\n\n{{ a }}\n@@user",
        "a: x",
        "{{ a }} {!! $a !!} @if($a) @endif `{{ a }}` {{\n\nx\n@user"
    )]
    [InlineData("@verbatim\n{{ raw }} @if($x)\n@endverbatim\na @verbatim{{@endverbatim.", "{}", "{{ raw }} @if($x)\na {{.")]
    [InlineData("```\n@verbatim\n{{ $raw }}\n@endverbatim\n```", "{}", "```\n{{ $raw }}\n```")]
    public void Placeholders_print_and_escapes_do_not(string source, string values, string expected) =>
        AssertRenders(source, values, expected);

    [Theory]
    [InlineData("@if ($a === 'x)')\n1\n@elseif($n > 10)\n2\n@else\n3\n@endif\n", "{ a: y, n: 11 }", "2\n")]
    [InlineData("@unless($a)\n1\n@else\n2\n@endunless\n@isset($b)\n{{ $b }}\n@endisset\n@empty($a)\n3\n@endempty\n", "b: ''", "1\n\n3\n")]
    [InlineData("@unless($a)\n1\n@elseIf($b)\n2\n@endIf", "{}", "1\n")]
    [InlineData("@if($a) @if(\n  $a\n)1 @endif@endif.", "a: true", " 1 .")]
    [InlineData(
        "@foreach($m as $k => $v)\n{{ $loop->iteration }}/{{ $loop->count }} {{ $k }}={{ $v }}\n@endforeach",
        "m: { a: b }",
        "1/1 a=b\n"
    )]
    [InlineData("@forelse($xs as $x)\n{{ $x }}\n@empty\nnone\n@endforelse", "{}", "none\n")]
    [InlineData("@forelse($xs as $x)\n@continue($x == 'a')\n{{ $x }}\n@break\n@empty\nnone\n@endforelse", "xs: [a, b, c]", "b\n")]
    [InlineData(
        "@foreach($xs as $x)\n@break($loop->last)\n@if($x == 'a')\n@continue\n@endif\n{{ $x }}\n@endforeach",
        "xs: [a, b, c]",
        "b\n"
    )]
    public void Blocks_choose_and_repeat(string source, string values, string expected) => AssertRenders(source, values, expected);

    [Theory]
    [InlineData(
        "List:\n  {{-- gone --}}\n  @foreach($xs as $x)\n  - {{ $x }}@if($loop->first) (first)@endif\n  @endforeach\n{{-- a\nb --}}\nDone{{-- gone --}}\n",
        "xs: [a, b]",
        "List:\n  - a (first)\n  - b\nDone\n"
    )]
    [InlineData("--- \r\nmodel: m\r\n---\r\n@if($on)  \r\nYes  \r\n@endif\t\r\n", "on: true", "Yes  \n")]
    public void A_tag_alone_on_its_line_takes_the_line(string source, string values, string expected) =>
        AssertRenders(source, values, expected);

    [Theory]
    [InlineData(
        "```\n@foreach($xs as $x)\n@if (b) { } @else { }\n{{ $x }}\n@endforeach\n```",
        "xs: [L]",
        "```\n@if (b) { } @else { }\nL\n```"
    )]
    [InlineData("@if($a)\n`@else`\n```\n@else\n@endif\n```\n@endif", "a: true", "`@else`\n```\n@else\n@endif\n```\n")]
    [InlineData("```\n@if($a)\n@if(true)\n@else\n@endif\n@else\nno\n@endif\n```", "a: true", "```\n@if(true)\n@else\n@endif\n```")]
    [InlineData("@if($a)\n```json\n@else\n```yaml\n@endif\nx\n```", "{}", "```yaml\nx\n```")]
    public void In_code_only_blocks_with_a_variable_count(string source, string values, string expected) =>
        AssertRenders(source, values, expected);

    [Theory]
    [InlineData("Fine\nHello {{ name }, and {{ other }}.", "PG1006 p.md:2:7 {{")]
    [InlineData("{!! $a }", "PG1006 p.md:1:1 {!!")]
    [InlineData("a {{-- b", "PG1006 p.md:1:3 {{--")]
    [InlineData("@if($a)\n@verbatim\n{{\n@endif", "PG1006 p.md:2:1 @verbatim")]
    [InlineData("@if($a\nb\n@endif", "PG1006 p.md:1:1 @if($a")]
    [InlineData("@foreach($xs as $x)\n@if($x)\n{{ $x }}\n@endforeach", "PG1006 p.md:2:1 @if($x)")]
    [InlineData("@foreach($xs as $x)\n@if($x)\n@endforeach\n@endif", "PG1006 p.md:2:1 @if($x)")]
    [InlineData("@if($a)\n@endforeach", "PG1006 p.md:1:1 @if($a)")]
    [InlineData("@if($a)\n@foreach($xs as $x)\n@else\n@endif", "PG1006 p.md:2:1 @foreach($xs as $x)")]
    [InlineData("@if($a)\n@endforeach\n@endif", "PG1007 p.md:2:1 @endforeach")]
    [InlineData("a\n@else\n@endif", "PG1007 p.md:2:1 @else")]
    [InlineData("@if($a)\n@else\n@elseif($b)\n@endif", "PG1007 p.md:3:1 @elseif($b)")]
    [InlineData("@foreach($xs as $x)\n@empty\n@endforeach", "PG1007 p.md:2:1 @empty")]
    [InlineData("@forelse($xs as $x)\n@empty\n@break\n@endforelse", "PG1007 p.md:3:1 @break")]
    [InlineData("@endverbatim", "PG1007 p.md:1:1 @endverbatim")]
    [InlineData("Ask @if (you like).", "PG1004 p.md:1:14 like")]
    [InlineData("Hello {{ ucwords($name) }}", "PG1005 p.md:1:10 ucwords($name)")]
    [InlineData("{{ $a / 2 }}", "PG1005 p.md:1:4 $a / 2")]
    [InlineData("---\nparameters: [a]\n---\n@php $b = $a; @endphp\n{{ $b }}", "PG1005 p.md:4:1 @php $b = $a; @endphp")]
    [InlineData(
        "---\nparameters: [n]\n---\n@for ($i = 0; $i < $n; $i++)\n{{ $i }}\n@break\n@endfor",
        "PG1005 p.md:4:1 @for ($i = 0; $i < $n; $i++)"
    )]
    [InlineData("@switch($a)\n@case(1)\n@break\n@default\n@endswitch", "PG1005 p.md:1:1 @switch($a)")]
    [InlineData("@auth\n@else\n@endauth", "PG1005 p.md:1:1 @auth")]
    [InlineData("a @js($b)", "PG1005 p.md:1:3 @js($b)")]
    [InlineData("@include($name)", "PG1005 p.md:1:10 $name")]
    [InlineData("<p style={{ color: 'red' }}>", "PG1201 p.md:1:10 {{ color: 'red' }}")]
    [InlineData("{{}} it's", "PG1201 p.md:1:1 {{}}")]
    [InlineData("{{ it's }} it is", "PG1201 p.md:1:1 {{ it's }}")]
    [InlineData("@foreach($x in $xs)\n{{ $x }}\n@endforeach", "PG1202 p.md:1:1 @foreach($x in $xs)")]
    [InlineData("@include('a', $b)", "PG1202 p.md:1:1 @include('a', $b)")]
    [InlineData("@foreach($xs as $x)\n@break(2)\n@endforeach", "PG1202 p.md:2:1 @break(2)")]
    [InlineData("Hello <%= name %>, and `<% in code %>`.", "PG1401 p.md:1:7 <%")]
    [InlineData("@messages($h)\n\nText", "PG3008 p.md:3:1 Text")]
    public void A_fault_gives_one_diagnostic_at_its_span(string source, string expected) =>
        Assert.Equal([expected], TestProject.Of(".md", source).Marks);

    [Theory]
    [InlineData("@unless($a)", "Add '@endunless'")]
    [InlineData("@if($a)yes@endif", "follows a letter")]
    [InlineData("{{ a b }}", "'@{{', or put them between @verbatim")]
    [InlineData("{{ f($a) }}", "Compute the value in C#")]
    [InlineData("@include('shared.tone')", "'shared/tone.md'")]
    public void A_message_names_the_cure(string source, string words) =>
        Assert.Contains(words, Assert.Single(TestProject.Of(".md", source).Diagnostics).Message);

    [Fact]
    public void Every_fault_is_reported_and_the_class_keeps_its_properties()
    {
        var project = TestProject.Of(".md", "{{ a }\n{{ rtrim($b) }} {{ not a value }}\n@if($c)\n{{ d }}");

        Assert.Equal(["PG1006", "PG1005", "PG1201", "PG1006"], project.Diagnostics.Select(d => d.Rule.Id));
        Assert.Equal(["A", "B", "C", "D"], project.Prompt.Parameters.Select(p => p.Identifier));
    }

    [Theory]
    [InlineData("@if($a)\n", "@endif\n", 100, 0)]
    [InlineData("@if($a)\n", "@endif\n", 101, 1)]
    [InlineData("@if($a)\n", "@endif\n", 20_000, 1)]
    [InlineData("@forelse($xs as $x)\n", "@endforelse\n", 500, 1)]
    public void Blocks_nest_up_to_the_limit(string opener, string closer, int depth, int errors)
    {
        var project = TestProject.Of(
            ".md",
            string.Concat([.. Enumerable.Repeat(opener, depth), "x\n", .. Enumerable.Repeat(closer, depth)])
        );

        Assert.Equal(Enumerable.Repeat("PG0008", errors), project.Diagnostics.Select(d => d.Rule.Id));
    }

    [Theory]
    [InlineData("'_shared.tone'", "_shared/tone.md")]
    [InlineData("'_shared.tone'", "_shared/tone.meld")]
    [InlineData("'_shared.tone'", "_shared.tone.md")]
    [InlineData("'_shared.tone.md'", "_shared/tone.md")]
    [InlineData("\"_shared/tone\"", "_shared/tone.mld")]
    [InlineData("'./_shared/tone.md', []", "_shared/tone.md")]
    [InlineData("'_tone.txt'", "_tone.txt")]
    [InlineData("'$PROJECTPATH/prompts/_tone.md'", "_tone.md")]
    public void An_include_finds_its_file_under_any_spelling(string argument, string path) =>
        Assert.Equal("a\n", TestProject.Of(".md", $"@include({argument})\n", ("prompts/" + path, "a\n")).Render());

    [Fact]
    public void An_include_sees_its_arguments_and_the_callers_values()
    {
        var project = TestProject.Of(
            ".md",
            "@include('_t', ['level' => $x])\n@include('_t', [\n  'level' => 'fixed',\n])\n",
            ("prompts/_t.md", "---\na: b\n---\n{{ $name }}: {{ $level }}\n")
        );

        Assert.Equal("Kim: high\nKim: fixed\n", project.Render("{ name: Kim, x: high }"));
    }

    [Theory]
    [InlineData("a", "a\n(a)\na")]
    [InlineData("", "()\n")]
    [InlineData("{{ 'a' }}", "a\n(a)\na")]
    [InlineData("@if(true)\na\n@endif", "a\n(a\n)\na\n")]
    public void An_include_alone_on_its_line_ends_that_line(string included, string expected) =>
        Assert.Equal(
            expected,
            TestProject.Of(".md", "  @include('_t')\n(@include('_t'))\n@include('_t')", ("prompts/_t.md", included)).Render()
        );

    private static void AssertRenders(string source, string values, string expected)
    {
        var project = TestProject.Of(".md", source);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Render(values));
    }
}
