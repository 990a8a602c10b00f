namespace PromptGen.Lsp.Tests;

public class UriTests
{
    [Theory]
    [InlineData(true, "file:///c%3A/My%20App/a.md", "C:/My App/a.md")]
    [InlineData(true, "file:///C:/My%20App/a.md", "C:/My App/a.md")]
    [InlineData(true, "file://c:/app/a.md", "C:/app/a.md")]
    [InlineData(true, "file:/c:\\app\\a.md", "C:/app/a.md")]
    [InlineData(true, "file:///d%3A", "D:")]
    [InlineData(true, "file://server/share/a.md", "//server/share/a.md")]
    [InlineData(false, "file:///app/%F0%9F%98%80%20%231%2520+.md", "/app/😀 #1%20+.md")]
    [InlineData(false, "FILE://localhost/app/x/../a.md", "/app/a.md")]
    [InlineData(false, "file:///c:/a.md", "/c:/a.md")]
    [InlineData(false, "file:///app/%00.md", null)]
    [InlineData(false, "untitled:Untitled-1", null)]
    [InlineData(false, "git:/app/a.md?ref", null)]
    public void Each_spelling_of_a_file_gives_one_path(bool isWindows, string uri, string? path) =>
        Assert.Equal(path, new FileUris(isWindows).ToPath(uri));

    [Theory]
    [InlineData(true, "C:/My App/a.md", "file:///C:/My%20App/a.md")]
    [InlineData(true, "//server/share/a.md", "file://server/share/a.md")]
    [InlineData(false, "/app/😀 #1%.md", "file:///app/%F0%9F%98%80%20%231%25.md")]
    public void A_path_gives_a_URI_that_leads_back_to_it(bool isWindows, string path, string uri)
    {
        Assert.Equal(uri, new FileUris(isWindows).ToUri(path));
        Assert.Equal(path, new FileUris(isWindows).ToPath(uri));
    }
}
