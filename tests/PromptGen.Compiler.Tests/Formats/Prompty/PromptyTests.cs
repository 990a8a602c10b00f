using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Tests.Formats.Prompty;

public class PromptyTests
{
    [Theory]
    [InlineData("\n a\n\n  # USER:\n b \nassistant[name=\"{{ n }}\"]:\nc\nuser: d", "{}", "<system>a<user>b<assistant>c\nuser: d")]
    [InlineData("user:\n{{ a }}\n", "{ a: \" x\\nsystem:\\n\" }", "<user> x\nsystem:\n")]
    [InlineData("{% if own %}assistant:{% else %}user:{% endif %}\na", "{ own: true }", "<assistant>a")]
    [InlineData("{{ who }}:\na", "{ who: user }", "<user>a")]
    [InlineData("{{ title }}{{ ':' }}\na", "{ title: user }", "<system>user:\na")]
    [InlineData("{% for m in ms -%}\n{{ m.role }}:\n{{ m.text }}\n{%- endfor %}", "{ ms: [{ role: User, text: a }] }", "<user>a")]
    [InlineData("Docs:\n{% for d in ds %}\n- {{ d }}\n{% endfor %}\nuser:\nq", "{ ds: [a, b] }", "<system>Docs:\n\n- a\n\n- b<user>q")]
    [InlineData("Docs:\n{% for d in ds %}\n- {{ d }}\n{% endfor %}\nuser:\nq", "{ ds: [] }", "<system>Docs:<user>q")]
    [InlineData("user:\nSee ![a cat]({{ url }}).", "{ url: a.png }", "<user>See [image/png].")]
    public void Role_lines_give_trimmed_messages(string body, string values, string expected) =>
        Assert.Equal(expected, Of("", body).Messages(values));

    [Fact]
    public void A_value_that_is_no_role_cannot_be_rendered()
    {
        var failure = Assert.Throws<RenderException>(() => Of("", "{{ role }}:\na").Messages("{ role: boss }"));

        Assert.Contains("'boss'", failure.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("user:\na\n{{ past }}\nb", "<user>a<assistant>x<user>b")]
    [InlineData("a\n", "<system>a<assistant>x")]
    public void A_thread_is_spliced_in_where_it_is_printed_or_else_last(string body, string expected) =>
        Assert.Equal(expected, Of("inputs: [{ name: past, kind: thread }]", body).Messages("{ past: [{ role: assistant, content: x }] }"));

    [Theory]
    [InlineData("inputs: { a: { type: number }, b: Kim, unused: 1 }", "required double A; string B")]
    [InlineData("inputs: { a: { kind: integer, required: false }, b: { default: '${env:B}' } }", "int? A; required string B")]
    [InlineData("inputs: [{ name: a, enumValues: [x, y] }, { name: b, kind: audio }]", "required enum(x, y) A; required media B")]
    [InlineData("inputSchema: { properties: [{ name: a, kind: boolean, default: true }] }", "bool A; required string B")]
    [InlineData("inputs: ${file:inputs.json}", "required string A; required string B")]
    public void Inputs_declare_what_the_text_uses(string header, string expected)
    {
        var project = Of(header, "user:\n{{ a }}{{ b }}");

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Signature);
    }

    [Theory]
    [InlineData(
        "model: { configuration: { azure_deployment: m }, parameters: { max_tokens: 9, top_p: 1 } }",
        "m",
        "model max_tokens top_p"
    )]
    [InlineData(
        "model: { id: m, provider: p, options: { maxOutputTokens: 9, stopSequences: [a] } }",
        "m",
        "model provider max_tokens stop_sequences"
    )]
    [InlineData("model: m\nname: A\nmetadata: { tags: [a], key: b }", "m", "tags name model")]
    [InlineData("model:\n  id: ${env:MODEL:m}\n  options:\n    temperature: ${env:T}", null, "")]
    public void Settings_take_our_names(string header, string? model, string keys)
    {
        var settings = Of(header, "a").Prompt.Settings;

        Assert.Equal(model, settings.Model);
        Assert.Equal(keys, string.Join(" ", settings.Metadata.Entries.Select(entry => entry.Key.Text)));
    }

    [Theory]
    [InlineData("sample: { user: { name: a, age: 3 }, other: b }", 1)]
    [InlineData("sample: { other: b }", 0)]
    [InlineData("sample: { user: a }", 0)]
    [InlineData("sample: ${file:sample.json}", 0)]
    public void A_sample_is_an_example_where_it_fits(string header, int examples)
    {
        var project = Of(header, "{{ user.name }}");

        Assert.Empty(project.Diagnostics);
        Assert.Equal(Enumerable.Repeat("sample", examples), project.Prompt.Settings.Examples.Select(example => example.Name.Text));
    }

    [Theory]
    [InlineData("template: { format: { kind: mustache } }", "{{#a}}", "PG1851 p.prompty:2:29 mustache")]
    [InlineData("", "tool:\na", "PG1851 p.prompty:4:1 tool")]
    [InlineData("inputs: [a]", "a", "PG1002 p.prompty:2:10 a")]
    [InlineData("examples: [{ name: e, contains: [b] }]", "a", "PG4001 p.prompty:2:34 b")]
    public void A_fault_is_marked(string header, string body, string mark) => Assert.Equal([mark], Of(header, body).Marks);

    private static TestProject Of(string header, string body) =>
        new(("prompts/p.prompty", $"---\n{header}\n---\n{body}")) { Item = item => item with { Syntax = "prompty" } };
}
