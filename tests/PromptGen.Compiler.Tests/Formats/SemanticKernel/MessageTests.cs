namespace PromptGen.Compiler.Tests.Formats.SemanticKernel;

public class MessageTests
{
    [Theory]
    [InlineData("<MESSAGE name='n' Role='System'>\n  a &amp; &lt;b&#62;\n</MESSAGE>", "<system>a & <b>")]
    [InlineData("<message role='user'> <![CDATA[ <a> & b ]]> </message>", "<user><a> & b")]
    [InlineData("<message role='user'>\n<text> a </text>\n<text>b</text></message>", "<user>a\nb")]
    [InlineData("<message role='user'><i k='1'>a</i><br/></message>", "<user><i k=\"1\">a</i><br />")]
    [InlineData("<!-- c --><message role='user'>{{ '<' }}</message>\n<message role='assistant'>b</message>", "<user><<assistant>b")]
    [InlineData("<message role='user'>Use <text></text>.</message>", "<user>Use <text></text>.")]
    [InlineData("A <message> is a note.", "<user>A <message> is a note.")]
    public void Tags_give_messages(string template, string expected)
    {
        var project = KernelProject.Of(template);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Messages());
    }

    [Fact]
    public void A_value_is_neither_trimmed_nor_decoded_nor_read_for_tags()
    {
        var project = KernelProject.Of("<message role=\"{{$who}}\"> {{$text}} </message>");

        Assert.Equal("<assistant> &amp;</message> ", project.Messages("{ who: assistant, text: ' &amp;</message> ' }"));
    }

    [Fact]
    public void An_image_is_an_attachment_that_an_empty_default_makes_optional()
    {
        var project = KernelProject.Of(
            "<message role='user'><text>Look:</text><image>{{$photo}}</image></message>",
            """{ "input_variables": [{ "name": "photo", "default": "" }] }"""
        );

        Assert.Equal("<user>Look:[image/png]", project.Messages("photo: a.png"));
        Assert.Equal("<user>Look:", project.Messages());
    }

    [Theory]
    [InlineData("\n  Stray\n<message role='user'>a</message>", "PG1803 skprompt.txt:2:3 Stray")]
    [InlineData("<message role='user'>a</message>\n{{$history}}", "PG1803 skprompt.txt:2:1 {{$history}}")]
    [InlineData("<message role='user'><text>a</text>\nb\n</message>", "PG1803 skprompt.txt:2:1 b")]
    public void What_the_kernel_drops_gets_a_warning(string template, string mark)
    {
        var project = KernelProject.Of(template);

        Assert.Equal([mark], project.Marks);
        Assert.Equal("<user>a", project.Messages());
    }

    [Theory]
    [InlineData("<message role='user'>\na & b</message>")]
    [InlineData("<message role='user'>\na")]
    [InlineData("<chat>\n<message role='user'>a</message></chat>")]
    public void Tags_that_the_kernel_sends_as_text_are_text_with_a_warning(string template)
    {
        var project = KernelProject.Of(template);

        Assert.StartsWith("PG1804 skprompt.txt:2:", Assert.Single(project.Marks), StringComparison.Ordinal);
        Assert.Equal("<user>" + template, project.Messages());
    }

    [Theory]
    [InlineData("\n<message role='narrator'>a</message>")]
    [InlineData("\n<message role='a{{$b}}'>a</message>")]
    [InlineData("<message role='user'>\n<image>https://example.com/a.png</image></message>")]
    public void A_role_or_an_image_that_cannot_be_sent_is_an_error(string template) =>
        Assert.StartsWith("PG1802 skprompt.txt:2:1 <", Assert.Single(KernelProject.Of(template).Marks), StringComparison.Ordinal);

    [Theory]
    [InlineData("liquid", "system:\n{{ a | upcase }}\n{% for m in ms %}\n{{ m.role }}:\n{{ m.text }}\n{% endfor %}", "<system>X<user>y")]
    [InlineData("jinja2", "{{ a | upper }}{% for m in ms %} {{ m.role }}{{ m.text }}{% endfor %}\n", "<user>X usery\n")]
    [InlineData(
        "liquid",
        "<message role=\"system\">\n{% if a %}&lt;{{ a }}{% endif %}\n</message>\n"
            + "{% for m in ms %}\n<message role=\"{{ m.role }}\">\n  {{ m.text }}\n</message>\n{% endfor %}",
        "<system><x<user>y"
    )]
    public void Another_template_format_has_role_lines_or_tags(string format, string template, string expected)
    {
        var config = $$"""{ "template_format": "{{format}}", "input_variables": [{ "name": "a", "default": "x" }] }""";
        var project = KernelProject.Of(template, config);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Messages("ms: [{ role: user, text: y }]"));
    }

    [Theory]
    [InlineData("\n{% if a %}<message role='user'>{% else %}<message role='system'>{% endif %}b</message>")]
    [InlineData("<message role='user'>\n{% if a %}<image>{{ a }}</image>{% endif %}</message>")]
    public void Tags_whose_meaning_depends_on_a_branch_are_refused(string template)
    {
        var project = KernelProject.Of(template, """{ "template_format": "liquid" }""");

        Assert.StartsWith("PG1802 skprompt.txt:2:", Assert.Single(project.Marks), StringComparison.Ordinal);
    }

    [Fact]
    public void Tags_may_nest_far_deeper_than_blocks()
    {
        var inner = string.Concat(Enumerable.Repeat("<a>", 50_000)) + string.Concat(Enumerable.Repeat("</a>", 50_000));

        Assert.Equal("<user>" + inner, KernelProject.Of($"<message role='user'>{inner}</message>").Messages());
    }
}
