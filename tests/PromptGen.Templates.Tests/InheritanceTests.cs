namespace PromptGen.Templates.Tests;

public class InheritanceTests
{
    [Theory]
    [InlineData("Hi", "small", 100)]
    [InlineData("---\nmodel: large\n---\nHi", "large", 100)]
    [InlineData("---\nmaxTokens: 7\n---\nHi", "small", 7)]
    [InlineData("---\nmodel: null\n---\nHi", null, 100)]
    [InlineData("---\n  model: large\n---\nHi", "large", 100)]
    public void A_revision_inherits_each_key_that_it_leaves_out(string text, string? model, int tokens)
    {
        var live = Shop.Built.Revise("Hello", text);
        var pulled = Assert.Single(Shop.Built["hello"].FilesOf(text));
        var rebuilt = new TestProject((pulled.Path, pulled.Text)).Prompt;

        Assert.Equal(("hello", model, tokens, "Hi"), (live.Info.Name, live.Info.Model, live.Info.MaxTokens, live.Render()));
        Assert.Equal((model, tokens, 5), (rebuilt.Settings.Model, rebuilt.Settings.MaxTokens, rebuilt.Parameters.Count));
        Assert.NotEqual(Shop.Built["hello"].Info.Hash, live.Info.Hash);
    }

    [Theory]
    [InlineData("vip: { type: string }")]
    [InlineData("vip: { type: bool }")]
    [InlineData("language: French")]
    [InlineData("language: { enum: [English] }")]
    [InlineData("customer: { type: Shop.Card }")]
    [InlineData("customer: { type: Shop.Customer, format: D999999999 }")]
    public void A_revision_cannot_change_a_property_of_the_class(string declaration) =>
        Assert.Equal("PG1002:3", Shop.Built["hello"].Check($"---\nparameters:\n  {declaration}\n---\nHi").Errors());

    [Fact]
    public void It_cannot_add_a_parameter_and_can_change_a_format()
    {
        Assert.Equal("PG3001:2", Shop.Built["hello"].Check("---\nparameters: { mood: calm }\n---\nHi").Errors());
        Assert.Equal("1.0", Shop.Built.Revise("Hello", "---\nparameters: { total: { format: F1 } }\n---\n{{ total }}").Render());
    }

    [Fact]
    public void Leaving_out_a_value_that_the_caller_gives_is_a_warning()
    {
        var warning = Assert.Single(Shop.Built["greet"].Check("prompt: Hello.").Diagnostics);

        Assert.Equal(("PG3002", false), (warning.Id, warning.IsError));
        Assert.Contains("'name'", warning.Message);
    }

    [Theory]
    [InlineData("Rate {{ topic }}.", "")]
    [InlineData("---\noutput: Shop.Verdict\n---\nRate {{ topic }}.", "")]
    [InlineData("---\nmodel: m\noutput: Shop.Card\n---\nRate {{ topic }}.", "PG1002:3")]
    [InlineData("---\noutput: null\n---\nRate {{ topic }}.", "PG1002:2")]
    [InlineData("Rate it.", "PG4001:1")]
    [InlineData("---\nexamples: []\n---\nSo sorry, {{ topic }}.", "PG4001:1")]
    [InlineData("---\nexamples:\n  - { name: own, values: { topic: pen }, contains: [ink] }\n---\n{{ topic }}", "PG4001:3")]
    public void The_compiled_prompts_output_and_examples_hold(string text, string errors) =>
        Assert.Equal(errors, Shop.Built["judge"].Check(text).Errors());

    [Theory]
    [InlineData("")]
    [InlineData("---\ntoken_budget: 5000\n---\n")]
    public void The_compiled_prompts_budget_holds(string frontMatter) =>
        Assert.Equal(
            "PG4002:1",
            Shop.Built["judge"].Check(frontMatter + "{{ topic }}" + string.Concat(Enumerable.Repeat(" word", 40))).Errors()
        );

    [Theory]
    [InlineData("Chat", "user:\n{{ question | upcase }}", "<user>WHY?<assistant>Earlier")]
    [InlineData("Joke", "{{$INPUT}}, {{$style}}, {{time.today $input}}", "<user>cats, dry, Monday")]
    [InlineData("Greet", "prompt: Hi {{ name }}", "<user>Hi Kim")]
    [InlineData("Notes", "No tag {{ name }}", "<user>No tag {{ name }}")]
    [InlineData("Commit", "# a comment\nSum up [FILE]", "<user>Sum up a.cs")]
    [InlineData("Hello", "@system\nA <%= b %>\n@user\n{{ language }}", "<system>A <%= b %>\n<user>English")]
    public void A_revision_is_in_its_prompts_own_syntax(string method, string text, string messages) =>
        Assert.Equal(messages, Shop.Built.Revise(method, text).RenderMessages().Shown());

    [Fact]
    public void Settings_come_from_side_files_and_from_each_syntaxes_own_keys()
    {
        Assert.Equal(9, Shop.Built.Revise("Joke", "{{$input}}").Info.MaxTokens);
        Assert.Equal(5, Shop.Built.Revise("Greet", "prompt: Hi").Info.MaxTokens);
        Assert.Equal(0.5, Shop.Built.Revise("Chat", "Hi").Info.Temperature);
        Assert.Equal(0.2, Shop.Built.Revise("Triage", "Hi").Info.Temperature);
    }

    [Theory]
    [InlineData("greet", "Just text", "PG1002:1")]
    [InlineData("greet", "prompt: [", "PG1001:1")]
    [InlineData("Joke", "\n{{time.today $style}}", "PG1002:2")]
    [InlineData("hello", "---\nmodel: [\n---\nHi", "PG1001:3")]
    [InlineData("hello", "---\nmodel: m\n---\n\n@if($vip)", "PG1006:5")]
    public void An_error_is_at_the_revisions_own_line(string name, string text, string errors) =>
        Assert.Equal(errors, Shop.Built[name].Check(text).Errors());
}
