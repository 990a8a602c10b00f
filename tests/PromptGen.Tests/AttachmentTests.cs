using System.Text.Json;
using PromptGen.CompilerServices;
using PromptGen.Tests.Prompts;
using static PromptGen.Tests.Allocations;

namespace PromptGen.Tests;

public class AttachmentTests
{
    private static readonly PromptMedia Png = PromptMedia.FromBytes(new byte[] { 1 }, "image/png");
    private static readonly PromptMedia Jpeg = PromptMedia.FromUri("https://example.com/a.jpg", "image/jpeg");
    private static readonly AlbumPrompt Album = new() { Title = "[image/png]", Photos = [Png, Jpeg] };

    [Fact]
    public void Every_kind_of_text_shows_the_media_type()
    {
        const string Expected = "[image/png]\n[image/png]\n[image/jpeg]\n";
        using var writer = new StringWriter();

        Album.RenderTo(writer);

        Assert.Equal([Expected, Expected, Expected], [Album.Render(), writer.ToString(), Album.RenderMessages().Single().Content]);
    }

    [Fact]
    public void The_parts_are_in_the_order_written_and_no_value_poses_as_one() =>
        Assert.Equal(["[image/png]\n", Png, "\n", Jpeg, "\n"], MessageParts.Of(Album.RenderMessages().Single()));

    [Fact]
    public void Render_allocates_only_its_result()
    {
        var length = Album.Render().Length;

        Assert.Equal(Allocated(() => new string('x', length)), Allocated(Album.Render));
    }

    [Fact]
    public void Messages_are_equal_only_if_their_attachments_are_the_same()
    {
        var message = Album.RenderMessages().Single();
        var (role, content) = message;
        var other = new AlbumPrompt { Title = Album.Title, Photos = [PromptMedia.FromBytes(new byte[] { 2 }, "image/png"), Jpeg] };

        Assert.Single(new HashSet<PromptMessage> { message, message with { }, Album.RenderMessages().Single() });
        Assert.NotEqual(message, other.RenderMessages().Single());
        Assert.NotEqual(message, new(role, content));
    }

    [Fact]
    public void A_copy_with_another_role_or_text_is_only_its_text()
    {
        var message = Album.RenderMessages().Single();

        Assert.Equal(new("user", "Hidden"), message with { Content = "Hidden" });
        Assert.Empty(MessageParts.Of(message with { Content = "Hidden" }));
        Assert.Empty(MessageParts.Of(message with { Role = "assistant" }));
    }

    [Fact]
    public void A_message_is_serialized_as_its_role_and_its_text()
    {
        var message = Album.RenderMessages().Single();

        var json = JsonSerializer.Serialize(message);

        Assert.Equal(JsonSerializer.Serialize(new { message.Role, message.Content }), json);
        Assert.Equal(new(message.Role, message.Content), JsonSerializer.Deserialize<PromptMessage>(json));
    }

    [Fact]
    public void A_prompt_that_is_included_as_text_may_not_lose_an_attachment()
    {
        var error = Assert.Throws<InvalidOperationException>(Including(Album).RenderMessages);

        Assert.StartsWith("The prompt 'album' has an attachment", error.Message, StringComparison.Ordinal);
        Assert.Contains("    None\n", Including(new AlbumPrompt { Title = "None", Photos = [] }).Render(), StringComparison.Ordinal);
    }

    private static ReviewPrompt Including(IPrompt prompt) =>
        new()
        {
            Title = "",
            Guides = [prompt],
            Files = [],
        };
}
