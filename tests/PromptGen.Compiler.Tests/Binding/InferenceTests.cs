namespace PromptGen.Compiler.Tests.Binding;

public class InferenceTests
{
    [Theory]
    [InlineData("{{ a }}", "required string A")]
    [InlineData("@if($a == 'x') @endif", "required string A")]
    [InlineData("@if($a) @endif", "bool A")]
    [InlineData("@if($a) {{ a }} @endif", "string? A")]
    [InlineData("{{ a ?? 'x' }}", "string? A")]
    [InlineData("@if($a ?? false) @endif", "bool A")]
    [InlineData("@if($a ?? true) @endif", "bool? A")]
    [InlineData("@if($a !== null) @endif", "string? A")]
    [InlineData("@foreach($a as $x) {{ x }} @endforeach", "required string[] A")]
    [InlineData("@if('x' in $a) @endif", "required string[] A")]
    [InlineData("@if(3 in $a) @endif", "required int[] A")]
    [InlineData("@if('x' in $a) {{ a }} @endif", "required string A")]
    [InlineData("@if($a) @foreach($a as $x) {{ x }} @endforeach @endif", "string[] A")]
    [InlineData("@foreach($a ?? [] as $x) {{ x }} @endforeach", "string[] A")]
    [InlineData("@foreach($a as $k => $v) {{ k }}{{ v }} @endforeach", "required map<string> A")]
    [InlineData("@if(count($a)) @endif", "string[] A")]
    [InlineData("@if(count($a) > 0) @endif", "string[] A")]
    [InlineData("@if(count($a) > 2) @endif", "required string[] A")]
    [InlineData("@if($a && $a > 3) @endif", "required int A")]
    [InlineData("@if(isset($a) && $a > 3) @endif", "int? A")]
    [InlineData("@if($a > 1) {{ a }} @endif", "required int A")]
    [InlineData("@if($a > 1 && $a < 2.5) @endif", "required double A")]
    [InlineData("@if($a > 3000000000) @endif", "required long A")]
    [InlineData("@if($a == $b && $b > 0.5) @endif", "required double A; required double B")]
    [InlineData("@if($a < $b) @endif", "required int A; required int B")]
    [InlineData("{{ a.b.c }}", "required { b: { c: string } } A")]
    [InlineData("@if($a) {{ a.b }} @endif", "{ b: string }? A")]
    public void A_type_follows_from_use(string text, string expected) => AssertSignature(text, expected);

    [Theory]
    [InlineData("required: [a]", "required string A")]
    [InlineData("parameters: { a: null }", "required string A")]
    [InlineData("parameters: [a]", "required string A")]
    [InlineData("parameters: { a: x }", "string A")]
    [InlineData("parameters: { a: 3 }", "int A")]
    [InlineData("parameters: { a: '3' }", "string A")]
    [InlineData("parameters: { a: 01234 }", "string A")]
    [InlineData("parameters: { a: { type: date } }", "required date A")]
    [InlineData("parameters: { a: { type: 'decimal?' } }", "decimal? A")]
    [InlineData("parameters: { a: { type: int, required: false } }", "int? A")]
    [InlineData("parameters: { a: { description: d } }", "string? A")]
    [InlineData("parameters: { a: { enum: [x, y], default: y } }", "enum(x, y) A")]
    [InlineData("parameters: { a: { type: Shop.Order } }", "required Shop.Order A")]
    public void Front_matter_overrides_inference(string frontMatter, string expected) =>
        AssertSignature($"---\n{frontMatter}\n---\n@if($a) {{{{ a }}}} @endif", expected);

    [Fact]
    public void Front_matter_need_not_spell_a_keyword_in_capitals()
    {
        var project = TestProject.Of(
            ".txt",
            "---\nparameters: { user_name: Kim, tone: { enum: [dry] } }\n---\n[USER NAME]\n//include _t/[TONE].txt",
            ("prompts/_t/dry.txt", "Dry"),
            ("prompts/_t/warm.txt", "Warm")
        );

        Assert.Empty(project.Diagnostics);
        Assert.Equal("Kim\nDry", project.Render("tone: dry"));
    }

    [Fact]
    public void A_setting_that_an_earlier_role_file_overrides_gets_a_warning() =>
        Assert.Equal(
            ["PG1003 user.md:2:1 model"],
            new TestProject(("prompts/t/system.md", "---\nmodel: a\n---\n"), ("prompts/t/user.md", "---\nmodel: b\n---\n")).Marks
        );

    [Fact]
    public void Types_are_inferred_across_includes()
    {
        var project = TestProject.Of(
            ".md",
            "@include('_card', ['who' => $user])",
            ("prompts/_card.md", "@if($who->age > 17) {{ who.name }} {{ shared }} @endif")
        );

        Assert.Equal("required { age: int, name: string } User; required string Shared", project.Signature);
    }

    [Fact]
    public void Nested_classes_join_the_names_above_them()
    {
        var orders = TestProject.Of(".md", "@foreach($orders as $o) {{ o.buyer.name }} @endforeach").Prompt.Parameters[0].Type.Element;

        Assert.Equal(("OrdersItem", "OrdersItemBuyerValue"), (orders.Name, orders.Members[0].Type.Name));
    }

    [Theory]
    [InlineData("{{ render }} {{ render_value }}", "RenderValueValue RenderValue")]
    [InlineData("{{ to_string }} {{ p_prompt }} {{ info }}", "ToStringValue PPromptValue Info")]
    [InlineData("{{ USER_ID }} {{ maxWords }} {{ größe }}", "UserId MaxWords Größe")]
    public void A_property_takes_a_name_that_the_class_does_not_have(string text, string expected) =>
        Assert.Equal(expected, string.Join(" ", TestProject.Of(".md", text).Prompt.Parameters.Select(parameter => parameter.Identifier)));

    [Theory]
    [InlineData("@foreach($xs as $x) @endforeach\n{{ xs }}", "PG3004 p.md:2:4 xs", "is a list (see line 1)")]
    [InlineData("{{ a.b }}\n{{ a }}", "PG3004 p.md:2:4 a", "Print its members")]
    [InlineData("@if($a == 'x') @endif\n@if($a > 1) @endif", "PG3004 p.md:2:5 $a > 1", "'$a' is text (see line 1)")]
    [InlineData("---\nparameters: { a: x }\n---\n{{ a.b }}", "PG3004 p.md:4:4 a.b", "no member 'b'")]
    [InlineData("@foreach($xs as $x) {{ $loop->frist }} @endforeach", "PG3004 p.md:1:24 $loop->frist", "'first'")]
    [InlineData("{{ user_name }}\n{{ userName }}", "PG3003 p.md:2:4 userName", "'user_name' at line 1")]
    [InlineData("---\nparameters: { customer: null }\n---\n{{ custmer }}", "PG3001 p.md:4:4 custmer", "Did you mean 'customer'?")]
    [InlineData(
        "---\nparameters: { t: { enum: [formal] } }\n---\n@if($t == 'fromal') @endif",
        "PG3005 p.md:4:11 'fromal'",
        "Did you mean 'formal'?"
    )]
    [InlineData("---\nparameters: { a: { type: strng } }\n---\n{{ a }}", "PG1002 p.md:2:26 strng", "Did you mean 'string'?")]
    [InlineData("---\nparameters: { a: { typ: int } }\n---\n{{ a }}", "PG1002 p.md:2:20 typ", "Did you mean 'type'?")]
    [InlineData("---\nparameters: { a: { type: int, default: many } }\n---\n{{ a }}", "PG3009 p.md:2:40 many", "whole number")]
    [InlineData("---\nparameters: { a: { type: int, format: Q } }\n---\n{{ a }}", "PG1002 p.md:2:39 Q", "not a .NET format")]
    [InlineData("---\nparameters: { a: { type: date, format: HH } }\n---\n{{ a }}", "PG1002 p.md:2:40 HH", "not a .NET format")]
    [InlineData("---\ntoken-budget: 9\nexample: prose\n---\n", "PG1003 p.md:2:1 token-budget", "Did you mean 'token_budget'?")]
    [InlineData("---\nexample: [{ name: a, values: {} }]\n---\n", "PG1003 p.md:2:1 example", "Did you mean 'examples'?")]
    [InlineData("---\ntemperature: warm\n---\n", "PG1002 p.md:2:14 warm", "a number")]
    [InlineData("---\nsyntax: markdwon\n---\n", "PG1002 p.md:2:9 markdwon", "Did you mean 'markdown'?")]
    public void A_fault_gives_one_diagnostic_that_says_what_to_do(string text, string mark, string words)
    {
        var project = TestProject.Of(".md", text);

        Assert.Equal([mark], project.Marks);
        Assert.Contains(words, project.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_error_in_a_file_is_reported_at_once() =>
        Assert.Equal(
            ["PG1002", "PG2001", "PG1005", "PG3003"],
            TestProject
                .Of(".md", "---\nmax_tokens: lots\n---\n@include('gone')\n{{ f(x) }} {{ a_b }} {{ aB }}")
                .Diagnostics.Select(d => d.Rule.Id)
        );

    [Theory]
    [InlineData("model: a", "/a: /a")]
    [InlineData("provider: p\nmodel: [a, b]", "p/a: p/a p/b")]
    [InlineData("models: [{ provider: p, model: a }, { provider: q, model: b, priority: 1 }]", "q/b: q/b p/a")]
    public void Models_come_best_first(string frontMatter, string expected)
    {
        var settings = TestProject.Of(".md", $"---\n{frontMatter}\n---\n").Prompt.Settings;

        Assert.Equal(
            expected,
            $"{settings.Provider}/{settings.Model}: {string.Join(" ", settings.Models.Select(m => $"{m.Provider}/{m.Model}"))}"
        );
    }

    private static void AssertSignature(string text, string expected)
    {
        var project = TestProject.Of(".md", text);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Signature);
    }

    [Fact]
    public void A_type_of_the_users_may_have_any_format_of_its_own() =>
        Assert.Empty(TestProject.Of(".md", "---\nparameters: { u: { type: A.B, format: V2024 } }\n---\n{{ u }}").Diagnostics);
}
