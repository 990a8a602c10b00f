namespace PromptGen.Compiler.Tests.Slips;

public class DirectiveTests
{
    private const string Nbsp = "\u00A0";

    [Theory]
    [InlineData("@else if($b)")]
    [InlineData("@else  if ($b)")]
    [InlineData("@else if(b)")]
    [InlineData("@else-if($b)")]
    [InlineData("@else_if($b)")]
    [InlineData("@elif($b)")]
    [InlineData("@elsif ($b)")]
    [InlineData("@Else If($b)")]
    [InlineData("@ELSEIF($b)")]
    [InlineData("@elseif($b);")]
    [InlineData("@elseif($b):")]
    [InlineData($"{Nbsp}@elseif{Nbsp}($b){Nbsp}")]
    public void Each_spelling_of_a_further_branch_is_the_usual_one(string spelling) =>
        Same.Prompt(".md", $"@if($a)\nA\n{spelling}\nB\n@endif\nC", "@if($a)\nA\n@elseif($b)\nB\n@endif\nC");

    [Theory]
    [InlineData("@If($a)\nA\n@Else\nB\n@EndIf\n", "@if($a)\nA\n@else\nB\n@endif\n")]
    [InlineData("@IF (a)\nA\n@ELSE:\nB\n@END IF;\n", "@if(a)\nA\n@else\nB\n@endif\n")]
    [InlineData(
        "@ForEach($xs as $x);\n@Continue($x == 'a');\n{{ $x }}\n@Break;\n@EndForEach;\n",
        "@foreach($xs as $x)\n@continue($x == 'a')\n{{ $x }}\n@break\n@endforeach\n"
    )]
    [InlineData("@Forelse($xs as $x)\n{{ $x }}\n@Empty\n-\n@Endforelse\n", "@forelse($xs as $x)\n{{ $x }}\n@empty\n-\n@endforelse\n")]
    [InlineData("@Include('_t');\n@Embed [_t.md]\n@Text a = \"b\"\n{{ a }}", "@include('_t')\n@embed [_t.md]\n@text a = \"b\"\n{{ a }}")]
    [InlineData("@Verbatim\n{{ a }}\n@EndVerbatim\n", "@verbatim\n{{ a }}\n@endverbatim\n")]
    [InlineData("@Messages($h);\n@User\nHi", "@messages($h)\n@user\nHi")]
    [InlineData("请@if($a)简短@else详细@endif回答", "请{{----}}@if($a)简短{{----}}@else{{----}}详细{{----}}@endif{{----}}回答")]
    [InlineData("は@foreach($xs as $x){{ $x }}と@endforeachです", "は{{----}}@foreach($xs as $x){{ $x }}と{{----}}@endforeach{{----}}です")]
    [InlineData($"{Nbsp}{{{{-- c --}}}}{Nbsp}\n{Nbsp}@text a{Nbsp}={Nbsp}\"b\"\n{{{{{Nbsp}a{Nbsp}}}}}", "@text a = \"b\"\n{{ a }}")]
    [InlineData("\u3000@if($a)\u200B\nA\n@endif\uFEFF\n", "@if($a)\nA\n@endif\n")]
    public void Markdown_reads_what_is_plainly_a_directive(string typed, string usual) =>
        Same.Prompt(".md", typed, usual, ("prompts/_t.md", "T\n"));

    [Theory]
    [InlineData(
        ".yaml",
        "prompt: |\n  @If($a)\n  A\n  @elif($b)\n  B\n  @endif;\n",
        "prompt: |\n  @if($a)\n  A\n  @elseif($b)\n  B\n  @endif\n"
    )]
    [InlineData(
        ".md",
        $"---\nerb: true\n---\n<% if a %>{Nbsp}\nA\n<% else if b %>\nB\n<% elif c %>\nC\n{Nbsp}<% end; %>\n",
        "---\nerb: true\n---\n<% if a %>\nA\n<% elsif b %>\nB\n<% elsif c %>\nC\n<% end %>\n"
    )]
    [InlineData(
        ".mg",
        "if a:\n  << A >>\nelse if b:\n  << B >>\nelsif c:\n  << C >>\n",
        "if a:\n  << A >>\nelif b:\n  << B >>\nelif c:\n  << C >>\n"
    )]
    [InlineData(
        ".mg",
        $"if a:\n{Nbsp}{Nbsp}<<\n{Nbsp}{Nbsp}${{{Nbsp}b}}\n{Nbsp}{Nbsp}>>\n<<\nc\n{Nbsp}>>\n",
        "if a:\n  <<\n  ${b}\n  >>\n<<\nc\n>>\n"
    )]
    [InlineData(".mg", $"[[ _t a=1{Nbsp}b=2{Nbsp}km ]]", $"[[ _t a=1 b=\"2{Nbsp}km\" ]]")]
    [InlineData(
        ".m6r",
        $"Context:\n{Nbsp}{Nbsp}{Nbsp}{Nbsp}{{{{{Nbsp}a }}}}\n    {Nbsp}{Nbsp}b\n",
        $"Context:\n    {{{{ a }}}}\n    {Nbsp}{Nbsp}b\n"
    )]
    [InlineData(
        ".txt",
        $"//Model small\n//Include _t.txt\n[USER{Nbsp}NAME]\n__END__{Nbsp}\nnotes",
        "//model small\n//include _t.txt\n[USER NAME]"
    )]
    public void The_other_syntaxes_read_such_spellings_too(string extension, string typed, string usual) =>
        Same.Prompt(extension, typed, usual, ("prompts/_t.txt", "T"), ("prompts/_t.mg", "<< ${a} ${b} >>"));

    [Theory]
    [InlineData("@if($a) briefly@else at length @endif", "1:16 @else", "follows a letter")]
    [InlineData("item@if($many)s@endif", "1:5 @if", "follows a letter")]
    [InlineData("See@include('_t')", "1:4 @include", "follows a letter")]
    [InlineData("@if($a) Hi @elseBye @endif", "1:12 @elseBye", "after '@else'")]
    [InlineData("@if($a) hi @elsebye @endif", "1:12 @elsebye", "after '@else'")]
    [InlineData("@if($a)\nA\n@elseif $b\nB\n@endif", "3:1 @elseif", "'@elseif($condition)'")]
    [InlineData("@if($a)\nA\n@elif b == 'c'\nB\n@endif", "3:1 @elif", "'@elseif($condition)'")]
    [InlineData("@if($a)\nA\n@else if $b\nB\n@endif", "3:1 @else if $b", "'@elseif($condition)'")]
    [InlineData("@if($a)\nA\n@else($b)\nB\n@endif", "3:1 @else($b)", "'@elseif($condition)'")]
    [InlineData("@if $a\nA", "1:1 @if", "'@if($condition)'")]
    [InlineData("@if\uFF08$a\uFF09\nA", "1:1 @if", "'@if($condition)'")]
    [InlineData("@foreach $xs as $x\n", "1:1 @foreach", "'@foreach($items as $item)'")]
    [InlineData("@foreach($xs as $x)\n@break if $x\n@endforeach", "2:1 @break if $x", "'@break($condition)'")]
    [InlineData("@include '_t'", "1:1 @include", "@include('name')")]
    [InlineData("@embed docs/a.md", "1:1 @embed", "'@embed [path]'")]
    [InlineData("@inlcude('_t')", "1:1 @inlcude", "'@include'")]
    [InlineData("@if($a)\nA\n@esle\nB\n@endif", "3:1 @esle", "'@else'")]
    [InlineData("A\n@elif($b)\nB", "2:1 @elif", "no open block")]
    [InlineData("A\n@EndIf\n", "2:1 @EndIf", "no open block")]
    [InlineData("@Js($a)", "1:1 @Js", "runs no code")]
    public void An_unclear_directive_gets_a_warning_that_says_what_to_write(string source, string mark, string cure) =>
        Same.Warning(TestProject.Of(".md", source), "PG1008 p.md:" + mark, cure);

    [Theory]
    [InlineData(".txt", "//inlcude _t.txt", "PG1008 p.txt:1:3 inlcude", "'//include'")]
    [InlineData(".m6r", "Context:\n    Include:_t.m6r", "PG1008 p.m6r:2:5 Include:_t.m6r", "'Include: _t.m6r'")]
    [InlineData(".md", "a {% if vip %}b{% endif %}\n{% endfor %}", "PG1011 p.md:1:3 {% if vip %}", "@if($condition)")]
    [InlineData(".md", "{# A note #}", "PG1011 p.md:1:1 {# A note #}", "{{-- --}}")]
    [InlineData(".yaml", "prompt: |\n  {%- for x in xs -%}", "PG1011 p.yaml:2:3 {%- for x in xs -%}", "@foreach")]
    [InlineData(".txt", "Hi\n@if($vip)", "PG1011 p.txt:2:1 @if($vip)", ".md")]
    [InlineData(".mg", "<< {% if a %} >>", "PG1011 p.mg:1:4 {% if a %}", "'if condition:'")]
    [InlineData(".m6r", "Role:\n    {% if a %}", "PG1011 p.m6r:2:5 {% if a %}", ".md")]
    [InlineData(".md", "---\nerb: true\n---\n{% if a %}", "PG1011 p.md:4:1 {% if a %}", "<% if")]
    public void A_tag_that_its_syntax_does_not_read_gets_a_warning(string extension, string source, string mark, string cure) =>
        Same.Warning(TestProject.Of(extension, source), mark, cure);

    [Theory]
    [InlineData("| a |\n| - |\n| @if($a) |\n| 1 |\n@endif", "3:3 @if($a)")]
    [InlineData("---\nerb: true\n---\n<% if a %>\n| <% end %> |   |", "5:3 <% end %>")]
    [InlineData("> Quote\n> @user\nHi", "2:3 @user")]
    [InlineData("## @user\nHi", "1:4 @user")]
    [InlineData("> Quote\n> @embed [a.md]", "2:3 @embed [a.md]")]
    [InlineData("@if($a == '\\_b')\n@endif", "1:12 \\_")]
    public void A_tag_that_a_formatter_changed_gets_a_warning(string source, string mark) =>
        Same.Warning(TestProject.Of(".md", source), "PG1013 p.md:" + mark, ".prettierignore");

    [Theory]
    [InlineData("Mail kim@else.example, 张三@else.example or a@if.co, and ask @elsewhere or @users.\n")]
    [InlineData("@users\n@user123 said hi\n@user's mail\n@user/pkg\n@Data\n@Override\n@elsevier\n@human\n")]
    [InlineData(
        "@if $wide == true {\n@include corner;\n@include size(1.5em);\n@media (min-width: 4em) { a { width: 100%} }\n@import url(a.css);\n"
    )]
    [InlineData("Use `{% raw %}`, 50% {%} or {#id}.\n```\n{% if a %}\n@If (a)\n@Include(\"x\")\n@elif\n@System\n```\n")]
    [InlineData("@if you like.\n@embed it well\n| @user | a handle |\n- @user\n")]
    [InlineData($"Prix{Nbsp}: 10{Nbsp}km\n{Nbsp}\n")]
    public void Prose_stays_silent_inside_a_block_too(string text)
    {
        var project = TestProject.Of(".md", $"@if($a)\n{text}@endif\n");

        Assert.Empty(project.Diagnostics);
        Assert.Equal(text, project.Render("a: true"));
    }

    [Fact]
    public void Comments_and_verbatim_text_stay_silent() =>
        Assert.Empty(TestProject.Of(".md", "@verbatim\nsystem:\n{% if a %}\n@endverbatim\n{{-- {% if a %} --}}").Diagnostics);

    [Theory]
    [InlineData("@if($a) x @endif; next", " x ; next")]
    [InlineData("@if($a) x @else if you like @endif", " x ")]
    [InlineData("@@If($a) @@elif($b)\n@@System", "@If($a) @elif($b)\n@System")]
    public void Punctuation_and_escapes_stay_text(string source, string expected)
    {
        var project = TestProject.Of(".md", source + "\n@if($a)@endif");

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected + "\n", project.Render("a: true"));
    }

    [Theory]
    [InlineData("---\nparameters: [a]\n---\n@if($a)\nA\n@elif($b)\n@endif\n{{ a }}", "6:1 @elif", "'b' is not one of", "A\n@elif($b)\nx")]
    [InlineData("@Include('gone')\n{{ a }}", "1:1 @Include", "There is no file", "@Include('gone')\nx")]
    [InlineData("@If($a)\n{{ a }}", "1:1 @If", "never closed", "@If($a)\nx")]
    [InlineData(
        "---\nexamples: [{ name: n, values: { a: x }, contains: [System] }]\n---\n@System\n{{ a }}",
        "4:1 @System",
        "should contain",
        "@System\nx"
    )]
    [InlineData("---\ntoken_budget: 9\n---\n@Include('_t')\n{{ a }}", "4:1 @Include", "token budget", "@Include('_t')\nx")]
    public void A_spelling_whose_correction_would_break_the_prompt_stays_text(string source, string mark, string reason, string expected)
    {
        var project = TestProject.Of(".md", source, ("prompts/_t.md", "A text that is longer than the tag.\n"));

        Same.Warning(project, "PG1012 p.md:" + mark, reason);
        Assert.Equal(expected, project.Render("a: x"));
    }

    [Fact]
    public void A_condition_with_no_brackets_is_named_before_the_errors_that_follow_from_it() =>
        Assert.Equal(["PG1008 p.md:1:1 @if", "PG1007 p.md:2:1 @else"], TestProject.Of(".md", "@if $a\n@else\n@endif").Marks);

    [Fact]
    public void A_correction_in_an_include_stays_text_where_it_would_break_the_includer()
    {
        var project = TestProject.Of(
            ".md",
            "---\nparameters: [a]\n---\n@include('_t')",
            ("prompts/_t.md", "@if($a)\n@else if($b)\nB\n@endif")
        );

        Same.Warning(project, "PG1012 _t.md:2:1 @else if", "Write '@elseif'");
    }
}
