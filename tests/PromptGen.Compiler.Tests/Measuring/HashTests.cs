using PromptGen.Compiler.Measuring;

namespace PromptGen.Compiler.Tests.Measuring;

public class HashTests
{
    private const string Text = "---\nmodel: a\ntemperature: 0.5\n---\nHello {{ name }}\n@if($on)\nYes\n@endif\n";

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("{{ name }}", "{{$name}}{{-- a note --}}")]
    [InlineData("Yes\n", "@include('_yes')\n")]
    [InlineData("model: a\ntemperature: 0.5", "temperature: 0.50\nmodel: 'a'\ntoken_budget: 99")]
    public void The_hash_stays_where_the_result_does(string old, string replacement) =>
        Assert.Equal(Hash(Text), Hash(Text.Replace(old, replacement, StringComparison.Ordinal), "x/q.md"));

    [Theory]
    [InlineData("Hello", "Hallo")]
    [InlineData("name", "other")]
    [InlineData("$on", "!$on")]
    [InlineData("0.5", "0.6")]
    [InlineData("Hello", "@system\nHello")]
    [InlineData("model: a", "model: a\nrequired: [on]")]
    public void The_hash_changes_with_text_and_settings(string old, string replacement) =>
        Assert.NotEqual(Hash(Text), Hash(Text.Replace(old, replacement, StringComparison.Ordinal)));

    private static string Hash(string text, string name = "p.md") =>
        PromptHash.Of(new TestProject(("prompts/" + name, text), ("prompts/_yes.md", "Yes\n")).Prompt);
}
