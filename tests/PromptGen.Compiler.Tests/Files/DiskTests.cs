using System.Text;
using PromptGen.Compiler.Diagnostics;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Planning;
using PromptGen.Compiler.Text;

namespace PromptGen.Compiler.Tests.Files;

public sealed class DiskTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public static TheoryData<string, bool> Savings { get; } =
        new()
        {
            { "utf-8", false },
            { "utf-8", true },
            { "utf-16", true },
            { "utf-16BE", true },
            { "utf-32", true },
            { "utf-32BE", true },
        };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Savings))]
    public void Every_way_to_save_Unicode_reads_alike_in_prompts_includes_embeds_and_JSON(string encodingName, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] Save(string text) => [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.ReplaceLineEndings("\r\n"))];
        _folder.Write("app/prompts/t/v1/SYSTEM.MD", Save("--- \nmodel: m\n---\t\n@include('_é #1;')  \n@embed [docs\\a.txt]"));
        _folder.Write("app/prompts/t/Metadata.JSON", Save("{\n\t\"parameters\": { \"who\": \"Zoë\" }\n}"));
        _folder.Write("app/prompts/_é #1;.md", Save("Café {{ who }}\n"));
        _folder.Write("app/docs/a.txt", Save("one\ntwo"));

        var (results, diagnostics) = Compile();

        Assert.Empty(diagnostics);
        Assert.Equal(
            "Café Zoë\none\ntwo\n",
            Interpreter.Render(
                Assert.IsType<Model.CompiledPrompt>(results[0].Prompt),
                new([new("who", results[0].Prompt?.Parameters[0].Default)])
            )
        );
    }

    [Theory]
    [InlineData("46696e650a436166e9", "at its line 2", 1)]
    [InlineData("480069000a00", "UTF-16 with no byte-order mark", 0)]
    [InlineData("89504e470d0a1a0a0000000d", "binary", 0)]
    [InlineData("ffd8ffe0011002", "binary", 0)]
    public void A_file_that_is_no_Unicode_text_gets_an_error_that_names_the_cause(string hex, string cause, int line)
    {
        _folder.Write("app/prompts/p.md", Convert.FromHexString(hex));

        var error = Assert.Single(Compile().Diagnostics);

        Assert.Equal(("PG2005", line), (error.Rule.Id, error.Location.Start.Line));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_past_the_limit_is_refused()
    {
        _folder.Write("app/big.log", new string('x', Limits.FileBytes + 1));

        Assert.Equal(Rules.Limit, Embed("big.log"));
    }

    [UnixFact]
    public void No_link_leads_out_of_the_allowed_folders()
    {
        _folder.Write("app/docs/a.txt", "a");
        File.CreateSymbolicLink(_folder["app/docs/file.txt"], _folder.Write("secret/key.txt", "secret"));
        Directory.CreateSymbolicLink(_folder["app/folder"], "../secret");
        File.CreateSymbolicLink(_folder["app/inside.txt"], "docs/a.txt");

        Assert.All(["docs/file.txt", "docs/*.txt", "folder/key.txt", "folder/*", "../secret/*", "../secret/key.txt"], path =>
            Assert.Equal(Rules.OutsideProject, Embed(path))
        );
        Assert.Null(Embed("inside.txt"));
        Assert.Null(Embed("folder/key.txt", includeFolder: "secret"));
    }

    [UnixFact]
    public void A_link_loop_is_an_error_and_no_hang()
    {
        _folder.Write("app/docs/a/x.txt", "x");
        Directory.CreateSymbolicLink(_folder["app/docs/a/up"], "..");
        File.CreateSymbolicLink(_folder["app/self.txt"], "self.txt");

        Assert.Equal(Rules.Unreadable, Embed("docs/**/*.txt"));
        Assert.Equal(Rules.Unreadable, Embed("self.txt"));
        Assert.Null(Embed("docs/a/*.txt"));
    }

    private Rule? Embed(string path, string? includeFolder = null)
    {
        _folder.Write("app/prompts/p.m6r", $"Context:\n    Embed: {path}\n");
        return Compile(includeFolder).Diagnostics.SingleOrDefault()?.Rule;
    }

    private (IReadOnlyList<CompileResult> Results, IReadOnlyList<Diagnostic> Diagnostics) Compile(string? includeFolder = null)
    {
        var items = Directory
            .GetFiles(_folder["app/prompts"], "*", SearchOption.AllDirectories)
            .Select(path => new PromptItem(Paths.Normalize(path), _folder["app/prompts"]));
        var spec = new ProjectSpec(_folder["app"], "App", PromptItem.Merge(items))
        {
            IncludeFolders = new(includeFolder is null ? [] : [_folder[includeFolder]]),
        };
        var disk = new Disk(spec);
        return PromptCompiler.CompileAll(new Project(spec, disk), disk.Read);
    }
}
