namespace PromptGen.Compiler.Tests.Formats.Yaml;

public class EmbeddingFileTests
{
    private const string Settings = "provider: openai\nmodel: text-embedding-3-small\ndimensions: 256\n";

    [Fact]
    public void An_embedding_model_with_no_text_gives_one_required_Text()
    {
        var project = Project(Settings, "yaml");

        Assert.Empty(project.Marks);
        Assert.Equal("required string Text", project.Signature);
        Assert.Equal("Blue {{ ink }}", project.Render("text: 'Blue {{ ink }}'"));
    }

    [Theory]
    [InlineData(Settings, null)]
    [InlineData("model: large\nnote: embed\n", "yaml")]
    public void Any_other_file_with_no_text_is_data(string source, string? syntax) => Assert.Empty(Project(source, syntax).Prompts);

    [Fact]
    public void A_text_of_its_own_wins() => Assert.Equal("required string Q", Project(Settings + "prompt: a {{ q }}", "yaml").Signature);

    [Fact]
    public void Broken_YAML_is_reported_and_the_class_keeps_its_property()
    {
        var project = Project(Settings + "a: [", "yaml");

        Assert.Equal("PG1001", Assert.Single(project.Diagnostics).Rule.Id);
        Assert.Equal("required string Text", project.Signature);
    }

    private static TestProject Project(string source, string? syntax) =>
        new(("prompts/p.yaml", source)) { Item = item => item with { Syntax = syntax } };
}
