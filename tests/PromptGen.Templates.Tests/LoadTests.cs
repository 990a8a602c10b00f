namespace PromptGen.Templates.Tests;

public sealed class LoadTests : IDisposable
{
    private static readonly Dictionary<string, object?> Kim = new() { ["name"] = "Kim" };

    private readonly TempFolder _folder = new();

    public LoadTests()
    {
        _folder.Write("outside.md", "Outside.\n");
        _folder.Write("prompts/_tone.md", "Be warm.\n");
    }

    public void Dispose() => _folder.Dispose();

    private static string FirstFault(Func<PromptTemplate> load) => Assert.Throws<PromptCheckException>(load).Diagnostics[0].Id;

    [Fact]
    public void A_file_has_its_name_and_its_includes_below_the_allowed_folder()
    {
        var template = PromptTemplate.Load(_folder.Write("prompts/mail/hi.md", "@include('_tone')\nHi {{ name }}"), _folder["prompts"]);

        Assert.Equal(("mail/hi", "Be warm.\nHi Kim"), (template.Info.Name, template.Bind(Kim).Render()));
    }

    [Fact]
    public void Its_side_file_is_read()
    {
        _folder.Write("prompts/Joke/config.json", """{ "description": "Funny" }""");
        var info = PromptTemplate.Load(_folder.Write("prompts/Joke/skprompt.txt", "{{$name}}"), _folder["prompts"]).Info;

        Assert.Equal(("Joke", "Funny"), (info.Name, info.Description));
    }

    [Fact]
    public void No_file_outside_the_folder_is_read()
    {
        Assert.Equal("PG2003", FirstFault(() => PromptTemplate.Load(_folder.Write("prompts/a.md", "@embed [../outside.md]"))));
        Assert.Equal("PG2003", FirstFault(() => PromptTemplate.Load(_folder.Write("prompts/b.md", $"@embed [{_folder["outside.md"]}]"))));
        Assert.Equal("PG2003", FirstFault(() => PromptTemplate.Load(_folder["prompts/../outside.md"], _folder["prompts"])));
    }

    [UnixFact]
    public void Nor_is_one_that_a_link_leads_to()
    {
        File.CreateSymbolicLink(_folder["prompts/link.md"], _folder["outside.md"]);

        Assert.Equal("PG2003", FirstFault(() => PromptTemplate.Load(_folder.Write("prompts/a.md", "@include('link')"))));
        Assert.Equal("PG2003", FirstFault(() => PromptTemplate.Load(_folder["prompts/link.md"])));
    }

    [Fact]
    public void An_agent_script_is_no_template() =>
        Assert.Contains(
            "agent script",
            Assert.Throws<ArgumentException>(() => PromptTemplate.Load(_folder.Write("a.mgx", "<< Hi >>"))).Message
        );

    [Fact]
    public void Parse_reads_no_file()
    {
        var fault = Assert.Throws<PromptCheckException>(() => PromptTemplate.Parse($"@embed [{_folder["outside.md"]}]"));

        Assert.Contains("reads no file", fault.Message);
    }

    [Fact]
    public void A_fault_in_an_include_names_that_file()
    {
        var include = _folder.Write("prompts/_bad.md", "\n@if($x)");
        var fault = Assert.Throws<PromptCheckException>(() => PromptTemplate.Load(_folder.Write("prompts/a.md", "@include('_bad')")));

        Assert.Equal((include, 2), (fault.Diagnostics[0].Path, fault.Diagnostics[0].Line));
    }

    [Fact]
    public void A_missing_file_and_an_unknown_extension_are_said_to_be_so()
    {
        var path = _folder.Write("prompts/a.j2", "Hi {{ name }}");

        Assert.Throws<FileNotFoundException>(() => PromptTemplate.Load(_folder["prompts/none.md"]));
        Assert.Throws<ArgumentException>(() => PromptTemplate.Load(path));
        Assert.Equal("Hi Kim", PromptTemplate.Load(path, syntax: "jinja").Bind(Kim).Render());
    }
}
