using PromptGen.Cli.Running.Prompts;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Tests;

public sealed class KeywordHistoryTests : IDisposable
{
    private static readonly string Sample = Repository.PathTo("tests/PromptGen.Cli.Tests/Stored/keyword-history-v1.json");

    private readonly TempFolder _folder = new();

    private KeywordHistory History => new(_folder["p.json"], hasPattern: false);

    [Fact]
    public void The_stored_sample_is_still_read() =>
        Assert.Equal(["Ann", "Bo", "Di", "Ed", "Zoë \"Z\""], new KeywordHistory(Sample, hasPattern: false).ValuesOf(Keyword("NAME")));

    [Fact]
    public void The_last_five_values_are_kept_once_each_with_every_other_key_as_in_the_stored_sample()
    {
        _folder.Write("p.json", """{"[NAME]":["Old","Ed","Ann","Bo","Di"],"other":{"price":1.50},"[ORDER NUMBER]":7}""");

        History.Add([(Keyword("NAME"), "Ed"), (Keyword("ORDER_NUMBER"), "8")]);
        History.Add([(Keyword("NAME"), "Zoë \"Z\""), (Keyword("CITY"), "Oslo")]);

        Assert.Equal(File.ReadAllText(Sample).ReplaceLineEndings("\n"), _folder.Read("p.json"));
        Assert.Single(Directory.GetFiles(_folder.Path));
    }

    [Theory]
    [InlineData("""{"[NAME]": ["Sam" """)]
    [InlineData("")]
    [InlineData("[1]")]
    [InlineData("""{"[NAME]": {"first": "Sam"}}""")]
    [InlineData("""{"a": 1, "a": 2}""")]
    [InlineData("{ // a comment\n}")]
    public void A_file_that_cannot_be_kept_whole_is_left_alone(string text)
    {
        _folder.Write("p.json", text);

        History.Add([(Keyword("NAME"), "Kim")]);

        Assert.Empty(History.ValuesOf(Keyword("NAME")));
        Assert.Equal(text, _folder.Read("p.json"));
    }

    [UnixFact]
    public void No_file_is_made_through_a_link_that_leads_nowhere()
    {
        File.CreateSymbolicLink(_folder["p.json"], _folder["elsewhere"]);

        History.Add([(Keyword("NAME"), "Kim")]);

        Assert.False(File.Exists(_folder["elsewhere"]));
    }

    public void Dispose() => _folder.Dispose();

    private static Property Keyword(string name) => new(SymbolKind.Parameter, name, name, PromptType.String, default);
}
