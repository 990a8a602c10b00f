using System.Text.Json;
using System.Text.Json.Nodes;

namespace PromptGen.Templates.Tests;

public class TemplateTests
{
    private static string Render(string text, params (string Name, object? Value)[] values) =>
        PromptTemplate.Parse(text).Bind(values.ToDictionary(value => value.Name, value => value.Value)).Render();

    [Theory]
    [InlineData("markdown", "Hi {{ name }}")]
    [InlineData("erb", "Hi <%= name %>")]
    [InlineData("margarita", "<<Hi ${name}>>")]
    [InlineData("metaphor", "Role:\n    Hi {{ name }}")]
    [InlineData("keywords", "Hi [NAME]")]
    [InlineData("yaml", "prompt: Hi {{ name }}")]
    [InlineData("semantic-kernel", "Hi {{$name}}")]
    [InlineData("semantic-kernel", "template: Hi {{$name}}")]
    [InlineData("Liquid", "Hi {{ name }}")]
    [InlineData("jinja", "Hi {{ name }}")]
    [InlineData("prompty", "user:\nHi {{ name }}")]
    [InlineData("text", "Hi Kim")]
    public void Every_syntax_is_read(string syntax, string text)
    {
        var rendered = PromptTemplate.Parse(text, syntax).Bind(new Dictionary<string, string> { ["name"] = "Kim" }).Render();

        Assert.Equal("Hi Kim", rendered.Replace("Role:", "", StringComparison.Ordinal).Trim());
    }

    [Fact]
    public void A_json_node_is_read_as_the_data_that_it_holds()
    {
        var order = new JsonObject
        {
            ["name"] = "Kim",
            ["paid"] = false,
            ["tags"] = new JsonArray("a", 2),
        };

        var rendered = Render("{{ o.name }} {{ o.paid ? 'paid' : 'open' }} {{ join(o.tags, '+') }}", ("o", order));

        Assert.Equal("Kim open a+2", rendered);
    }

    [Fact]
    public void A_fault_lists_its_diagnostics()
    {
        var fault = Assert.Throws<PromptCheckException>(() => PromptTemplate.Parse("Hi\n@if($x)", "markdown"));
        var found = Assert.Single(fault.Diagnostics);

        Assert.Equal(("PG1006", 2, 1), (found.Id, found.Line, found.Column));
        Assert.Contains($"(2,1): error PG1006: {found.Message}", fault.Message);
        Assert.Contains("Did you mean 'liquid'?", Assert.Throws<ArgumentException>(() => PromptTemplate.Parse("", "liqid")).Message);
    }

    [Theory]
    [InlineData("---\ntoken_budget: 2\n---\nOne two three four.", "markdown", "PG4002")]
    [InlineData("---\nexamples: [{ name: a, contains: [b] }]\n---\na", "markdown", "PG4001")]
    [InlineData("{{ money(x) }}", "markdown", "PG1005")]
    [InlineData("@run [echo hi]", "markdown", "PG1005")]
    [InlineData("{% if x %}", "liquid", "PG1006")]
    [InlineData("model: m", "yaml", "PG1002")]
    public void It_has_the_builds_gates_and_no_code(string text, string syntax, string id) =>
        Assert.Equal(id, Assert.Throws<PromptCheckException>(() => PromptTemplate.Parse(text, syntax)).Diagnostics[0].Id);

    [Fact]
    public void It_never_runs_the_shell() =>
        Assert.Equal(
            "$(echo hi) $HOME",
            PromptTemplate.Parse("---\nshell: true\n---\n$(echo hi) $HOME", "erb").Bind(new Dictionary<string, object?>()).Render()
        );

    [Fact]
    public void Its_info_is_the_front_matters()
    {
        var info = PromptTemplate.Parse("---\nmodel: m\ntags: [a]\n---\n{{ a }}@if(b) x @endif").Info;

        Assert.Equal(("template", "m"), (info.Name, info.Model));
        Assert.Equal([("a", true), ("b", false)], info.Parameters.Select(parameter => (parameter.Name, parameter.IsRequired)));
        Assert.Equal(["a"], Assert.IsAssignableFrom<IReadOnlyList<object?>>(info.Metadata["tags"]));
    }

    [Fact]
    public void Values_are_taken_in_the_forms_that_a_caller_has_them()
    {
        Assert.Equal(
            "3 2026-03-04 Monday",
            Render("{{ a }} {{ b }} {{ user_day }}", ("a", 3), ("b", new DateOnly(2026, 3, 4)), ("UserDay", DayOfWeek.Monday))
        );
        Assert.Equal(
            " y  y ",
            Render("@if(a) y @endif@if(b) n @endif@if(c > 1) y @endif", ("a", "text"), ("b", new List<int>()), ("c", 2L), ("extra", 1))
        );
        Assert.Equal("0=a", Render("@foreach(xs as $i => $x){{ i }}={{ x }}@endforeach", ("xs", new List<string> { "a" })));
        Assert.Equal("user", Render("@foreach(xs as $x){{ x.role }}@endforeach", ("xs", new PromptMessage[] { new("user", "a") })));
    }

    [Theory]
    [InlineData("liquid", "ab")]
    [InlineData("jinja", "")]
    public void A_value_that_is_only_tested_has_the_truth_of_its_syntax(string syntax, string expected)
    {
        var template = PromptTemplate.Parse("{% if a %}a{% endif %}{% if b %}b{% endif %}{% if c %}c{% endif %}", syntax);

        Assert.Equal(
            expected,
            template
                .Bind(
                    new Dictionary<string, object>
                    {
                        ["a"] = 0,
                        ["b"] = "",
                        ["c"] = false,
                    }
                )
                .Render()
        );
    }

    [Fact]
    public void A_template_can_be_rendered_within_another()
    {
        var inner = PromptTemplate.Parse("Inner {{ a }}").Bind(new Dictionary<string, int> { ["a"] = 1 });
        var outer = PromptTemplate.Parse("Context: c\n    Before\n    Include: $1\n    After\n", "metaphor");

        Assert.Matches(@"Before\s+Inner 1\s+After", outer.Bind(new Dictionary<string, IPrompt[]> { ["arg1"] = [inner] }).Render());
    }

    [Theory]
    [InlineData("")]
    [InlineData("---\nparameters: { order: { type: Shop.Order } }\n---\n")]
    public void JSON_is_read_for_inferred_types_and_for_the_users(string frontMatter)
    {
        var values = JsonSerializer.Deserialize<Dictionary<string, object?>>(
            """{ "order": { "unitPrice": 9.50, "lines": [{ "n": 2 }], "by": { "a": 1 } } }"""
        );
        var text =
            "{{ order.unit_price }} @foreach(order.lines as $l){{ l.n * 2 }}@endforeach @foreach(order.by as $k => $v){{ k }}{{ v }}@endforeach";

        Assert.Equal("9.50 4 a1", PromptTemplate.Parse(frontMatter + text).Bind(values ?? []).Render());
    }

    [Fact]
    public void A_value_that_is_missing_or_does_not_fit_is_refused_by_its_name()
    {
        static string Refusal(string text, string name, object? value) =>
            Assert.Throws<ArgumentException>(() => Render(text, (name, value))).Message;

        Assert.Contains("no value for 'name'. Did you mean it by 'nmae'?", Refusal("{{ name }}", "nmae", "Kim"));
        Assert.Contains("no value for 'name'", Refusal("{{ name }}", "name", null));
        Assert.Contains("for 'name'. Give it text", Refusal("{{ name }}", "name", new List<string>()));
        Assert.Contains("'abc' for 'xs'. Give it a list", Refusal("{{ join(xs, '') }}", "xs", "abc"));
        Assert.Contains("for 'n'. Give it a whole number", Refusal("{{ n + 1 }}", "n", 2.5));
        Assert.Contains("Give it a dictionary with 'name'", Refusal("{{ user.name }}", "user", new { name = "Kim" }));
    }

    [Fact]
    public void A_prompt_of_a_database_has_its_name_its_parameters_and_a_preview()
    {
        var template = PromptTemplate.Check("promo", "@system\nSell {{ item.name }}.", "markdown").OrThrow();

        Assert.Equal("promo", template.Info.Name);
        Assert.Equal("name", Assert.Single(Assert.Single(template.Parameters).Members).Name);
        Assert.Equal("<system>Sell ‹item.name›.", template.Preview().Messages.Shown());
    }
}
