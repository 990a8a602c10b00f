using PromptGen.Compiler.Diagnostics;

namespace PromptGen.Compiler.Tests;

public class AdoptionTests
{
    private const string Sound = "template: a";

    [Theory]
    [InlineData("a/skprompt.txt", "\n{{#if}}")]
    [InlineData("a.txt", "{{$b}}\n{{#if}}")]
    [InlineData("a.yaml", "template: |\n  {{#if}}")]
    [InlineData("a.yaml", "template: a\nb: c: d")]
    public void A_problem_is_a_warning_until_the_item_names_the_syntax(string path, string text)
    {
        var adopted = new TestProject(("prompts/" + path, text));
        var named = new TestProject(("prompts/" + path, text)) { Item = item => item with { Syntax = "semantic-kernel" } };

        var warning = Assert.Single(adopted.Diagnostics);
        var error = Assert.Single(named.Diagnostics);
        Assert.Equal(("PG2101", 1), (warning.Rule.Id, warning.Location.Start.Line));
        Assert.True(error.Rule.IsError);
        Assert.Equal($"prompts/{path}(2): {error.Rule.Id}: {error.Message}", adopted.Prompts[0].Refusal);
    }

    [Theory]
    [InlineData("a.md", "a.yaml")]
    [InlineData("a.txt", "a/skprompt.txt")]
    [InlineData("a.md", "aPrompt/b.yaml")]
    [InlineData("aPrompt/b.md", "a.yaml")]
    public void An_adopted_file_yields_a_name_that_is_taken(string released, string adopted)
    {
        var project = new TestProject(("prompts/" + released, "{{$x}}"), ("prompts/" + adopted, Sound));

        Assert.Equal([$"PG2103 {Path.GetFileName(adopted)}:1:1"], project.Marks);
        Assert.Equal("/app/prompts/" + released, Assert.Single(project.Prompts, prompt => !prompt.Unit.IsKept).Unit.Lead.Path);
    }

    [Theory]
    [InlineData("a", null, "Fun.JokePrompt Fun/Joke; Fun.Joke.SkpromptPrompt Fun/Joke/skprompt")]
    [InlineData("//include missing", null, "Fun.JokePrompt Fun/Joke")]
    [InlineData("a", "semantic-kernel", "Fun.JokePrompt Fun/Joke")]
    [InlineData("a", "keywords", "Fun.Joke.SkpromptPrompt Fun/Joke/skprompt")]
    public void The_earlier_class_stays_where_it_compiles_until_the_syntax_is_named(string text, string? syntax, string expected)
    {
        var project = new TestProject(("prompts/Fun/Joke/skprompt.txt", text)) { Item = item => item with { Syntax = syntax } };

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, string.Join("; ", project.Prompts.Select(p => $"{p.Unit.Type} {p.Unit.Name}"["App.Prompts.".Length..])));
    }

    [Fact]
    public void A_function_that_is_listed_by_itself_is_named_after_its_folder()
    {
        var project = new TestProject(("prompts/Fun/Joke/skprompt.txt", "a"))
        {
            Item = item => item with { Root = "/app/prompts/Fun/Joke" },
        };

        Assert.Equal("App.Prompts.Fun.JokePrompt", project.Prompts[0].Unit.Type.ToString());
        Assert.Equal("Joke", project.Prompts[0].Unit.Name);
    }

    [Theory]
    [InlineData("a.hbs", "{{#if}}")]
    [InlineData("a.handlebars", "")]
    [InlineData("a.mustache", "")]
    [InlineData("a.prompt", "")]
    [InlineData("a.prompt.yml", "messages: []")]
    [InlineData("a.prompt.yaml", "template_format: handlebars\ntemplate: '{{#if}}'\ntoken_budget: none")]
    public void A_format_that_is_not_read_gets_one_warning_and_no_class(string name, string text)
    {
        var project = new TestProject(("prompts/" + name, text));

        Assert.Equal("PG2105", Assert.Single(project.Diagnostics).Rule.Id);
        Assert.Empty(project.Prompts);
    }

    [Fact]
    public void A_text_with_both_kinds_of_value_stays_a_keyword_prompt()
    {
        var project = TestProject.Of(".txt", "Dear [NAME],\n{{$b}}");

        Assert.Equal(["PG2106 p.txt:2:1 {{$b}}"], project.Marks);
        Assert.Equal("Dear a,\n{{$b}}", project.Render("name: a"));
    }

    [Fact]
    public void The_package_exempts_each_warning_of_adoption()
    {
        var targets = File.ReadAllText(Repository.PathTo("build/PromptGen.targets"));

        Assert.Contains($">{string.Join(";", Rules.OfAdoption.Select(rule => rule.Id))}<", targets, StringComparison.Ordinal);
    }
}
