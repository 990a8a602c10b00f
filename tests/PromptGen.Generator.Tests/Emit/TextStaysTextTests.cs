using PromptGen.Generator.Emit;

namespace PromptGen.Generator.Tests.Emit;

public class TextStaysTextTests
{
    private const string Attack = "\"); } class X { /* \"\"\" */ \\ </summary> \u2028 class Y { \u0085 #error \u202E \U0001F389";

    [Theory]
    [InlineData(Attack)]
    [InlineData("a\n\"\"\"\n#if X\n  \n\t\n\"\"\"\"\" b\n")]
    [InlineData("\n\n\n")]
    [InlineData("  lead\n\n\ntrail  ")]
    [InlineData("a\nb\nc\n\"")]
    public void Any_text_renders_as_itself(string text) =>
        Assert.Equal(
            text,
            Generated.Evaluate(new(("prompts/p.md", text)) { Item = item => item with { Syntax = "text" } }, "new PPrompt().Render()")
        );

    [Fact]
    public void Front_matter_cannot_become_code()
    {
        var quoted = CSharp.String(Attack + "\n\0\r");
        var project = TestProject.Of(
            ".md",
            $"---\ndescription: {quoted}\nmodel: {quoted}\n{quoted}: [{quoted}]\nparameters:\n  a: {{ enum: [{quoted}], default: {quoted}, description: {quoted} }}\n  {quoted}: {quoted}\n---\n{{{{ a }}}}"
        );

        Assert.Equal(
            Attack + "\n\0\r",
            Generated.Evaluate(
                project,
                "new PPrompt().Render() is var t && t == PPrompt.PromptInfo.Model && PPrompt.PromptInfo.Metadata.ContainsKey(t) ? t : null"
            )
        );
    }

    [Theory]
    [InlineData("a\"; } class X { *.md", "AClassXPrompt")]
    [InlineData("new\nline \u2028.md", "NewLinePrompt")]
    [InlineData("re\u0301sume\u0301.md", "RésuméPrompt")]
    [InlineData("日本語/\U0001F389.md", "App.Prompts.日本語._Prompt")]
    [InlineData("global/system/x.md", "App.Prompts.Global.System.XPrompt")]
    [InlineData("prompt-gen/x.md", "App.Prompts.PromptGen.XPrompt")]
    public void A_file_name_cannot_become_code(string name, string type) =>
        Assert.Equal(
            "7",
            Generated.Evaluate(
                new(("prompts/" + name, "---\nparameters: { v: { type: System.Version } }\n---\n{{ v.major }}")),
                $"new {type} {{ V = new(7, 0) }}.Render()"
            )
        );

    [Theory]
    [InlineData("int); class X { //")]
    [InlineData("List<int>")]
    [InlineData("Shop..Order")]
    [InlineData("Shop.Order[")]
    public void A_type_is_only_ever_a_dotted_name(string type) =>
        Assert.Equal("PG1002", Assert.Single(TestProject.Of(".md", $"---\noutput: \"{type}\"\n---\nText").Diagnostics).Rule.Id);

    [Fact]
    public void Any_name_works_as_a_property_and_as_a_loop_variable()
    {
        string[] names =
        [
            "class",
            "output",
            "length",
            "text",
            "var",
            "value",
            "field",
            "this",
            "_",
            "__Write",
            "__info",
            "prompt_info",
            "equals",
            "get_type",
            "finalize",
            "p_prompt",
            "system",
            "string",
            "名前",
            "nameof",
            "await",
        ];
        var loops = string.Concat(names.Select(name => $"@foreach($xs as ${name}){{{{ ${name} }}}}@endforeach "));
        var project = TestProject.Of(
            ".md",
            "---\nparameters:\n  xs: [x]\n"
                + string.Concat(names.Select(name => $"  {name}: p\n"))
                + "---\n"
                + string.Concat(names.Select(name => $"{{{{ ${name} }}}}"))
                + loops
        );

        Assert.Equal(
            new string('p', names.Length) + string.Concat(names.Select(_ => "x ")),
            Generated.Evaluate(project, "new PPrompt().Render()")
        );
    }

    [Fact]
    public void Types_that_differ_only_in_letter_case_both_exist() =>
        Assert.Equal(
            "12",
            Generated.Evaluate(new(("prompts/a-b.md", "1"), ("prompts/ab.md", "2")), "$\"{new ABPrompt()}{new AbPrompt()}\"")
        );
}
