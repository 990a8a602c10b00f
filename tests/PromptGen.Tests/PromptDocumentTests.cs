using System.Text;

namespace PromptGen.Tests;

public sealed class PromptDocumentTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public PromptDocumentTests()
    {
        foreach (
            var path in new[]
            {
                "src/b.cs",
                "src/Z.cs",
                "src/a/c.cs",
                "src/.hidden/d.cs",
                "src/.e.cs",
                "src/bin/f.cs",
                "src/obj/g.cs",
                "src/notes.md",
            }
        )
        {
            _folder.Write(path, path);
        }
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("src/**/*.cs", "src/Z.cs src/a/c.cs src/b.cs")]
    [InlineData(@".\src\?.cs", "src/Z.cs src/b.cs")]
    [InlineData("src/**", "src/Z.cs src/a/c.cs src/b.cs src/notes.md")]
    [InlineData("src/notes.md src/*", "src/notes.md src/Z.cs src/b.cs")]
    [InlineData("src/obj/*.cs src/.*.cs", "src/obj/g.cs src/.e.cs")]
    [InlineData("src/*.MD", "src/notes.md")]
    public void Globs_match_in_ordinal_order_and_skip_dot_files_bin_and_obj(string globs, string expected) =>
        Assert.Equal(
            expected.Split(' ').Select(path => new PromptDocument(path, path)),
            PromptDocument.FromFiles(_folder.Path, globs.Split(' '))
        );

    [Fact]
    public void A_byte_order_mark_picks_the_encoding()
    {
        _folder.Write("a.txt", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes("é\r\n")]);

        Assert.Equal("é\r\n", Assert.Single(PromptDocument.FromFiles(_folder.Path, "a.txt")).Content);
    }

    [Theory]
    [InlineData("*.zig", "No file matches")]
    [InlineData("src", "is a directory")]
    [InlineData("latin.txt", "not valid UTF-8")]
    public void What_cannot_be_read_is_named(string glob, string words)
    {
        _folder.Write("latin.txt", Encoding.Latin1.GetBytes("Café"));

        Assert.Contains(
            words,
            Assert.ThrowsAny<IOException>(() => PromptDocument.FromFiles(_folder.Path, glob)).Message,
            StringComparison.Ordinal
        );
    }

    [UnixFact]
    public void A_link_loop_is_an_error_and_no_hang()
    {
        Directory.CreateSymbolicLink(_folder["src/a/up"], "..");

        Assert.Contains(
            "loop",
            Assert.Throws<IOException>(() => PromptDocument.FromFiles(_folder.Path, "**/*.cs")).Message,
            StringComparison.Ordinal
        );
    }
}
