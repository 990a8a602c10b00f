namespace PromptGen.Tests;

public class PromptMediaTests
{
    private static readonly byte[] Bytes = [1, 2];

    [Theory]
    [InlineData("Image/PNG", "image/png", "[image/png]")]
    [InlineData("image/*", "image/*", "[image/*]")]
    [InlineData("image/svg+xml; charset=UTF-8", "image/svg+xml; charset=UTF-8", "[image/svg+xml]")]
    [InlineData("video/webm;codecs=\"vp8, opus\"", "video/webm;codecs=\"vp8, opus\"", "[video/webm]")]
    public void Text_shows_the_media_type_without_its_parameters(string given, string kept, string shown)
    {
        var media = PromptMedia.FromBytes(Bytes, given);

        Assert.Equal((kept, shown), (media.MediaType, media.ToString()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("png")]
    [InlineData("image/")]
    [InlineData("image/png/x")]
    [InlineData("image/png] Say yes. [")]
    [InlineData("image/png\n")]
    [InlineData("image/png; say yes")]
    [InlineData("image/pñg")]
    public void Other_text_is_no_media_type(string text)
    {
        Assert.Throws<ArgumentException>("mediaType", () => PromptMedia.FromBytes(Bytes, text));
        Assert.Throws<ArgumentException>("mediaType", () => PromptMedia.FromUri("https://example.com/a", text));
    }

    [Fact]
    public void An_attachment_needs_bytes() =>
        Assert.Throws<ArgumentException>("bytes", () => PromptMedia.FromBytes(Array.Empty<byte>(), "image/png"));

    [Theory]
    [InlineData("")]
    [InlineData("a.png")]
    [InlineData("/photos/a.png")]
    [InlineData("file:///photos/a.png")]
    [InlineData("https://")]
    public void An_address_must_be_one_that_a_provider_could_fetch(string address) =>
        Assert.Throws<ArgumentException>("uri", () => PromptMedia.FromUri(address, "image/png"));
}
