using System.Text.Json.Nodes;
using PromptGen.Extensions.AI.Tests.RealClients;

namespace PromptGen.Extensions.AI.Tests;

public class AttachmentTests
{
    private static readonly PromptMedia Png = PromptMedia.FromBytes(new byte[] { 1, 2, 3 }, "image/png");
    private static readonly PromptMedia Jpeg = PromptMedia.FromUri("https://example.com/a.jpg", "image/jpeg");

    [Fact]
    public async Task The_provider_gets_text_and_attachments_in_the_order_written_and_no_value_poses_as_one()
    {
        using var server = new ChatServer(ChatServer.Answer("a"));

        await server.Client().GetResponseAsync(Look(Jpeg));

        var expected = JsonNode.Parse(
            """
            [{ "type": "text", "text": "Compare " }, { "type": "image_url", "image_url": { "url": "data:image/png;base64,AQID" } },
             { "type": "text", "text": " with " }, { "type": "image_url", "image_url": { "url": "https://example.com/a.jpg" } },
             { "type": "text", "text": ": [image/png]?\n" }]
            """
        );
        var sent = server.Requests.Single()["messages"]?[1]?["content"];
        Assert.True(JsonNode.DeepEquals(expected, sent), sent?.ToJsonString());
    }

    [Theory]
    [InlineData(Provider.Anthropic)]
    [InlineData(Provider.Google)]
    [InlineData(Provider.Ollama)]
    public async Task Other_clients_send_an_image_too(Provider provider)
    {
        using var server = new ChatServer(provider.Answer("a"));

        await provider.Client(server).GetResponseAsync(Look(Png));

        Assert.Equal(2, server.Requests.Single().ToJsonString().AsSpan().Count("AQID"));
    }

    [Fact]
    public void A_data_address_is_sent_as_its_bytes()
    {
        var contents = Look(PromptMedia.FromUri("data:image/gif;base64,BAU=", "image/gif")).ToChatMessages()[1].Contents;

        Assert.Equal([4, 5], Assert.IsType<DataContent>(contents[3]).Data.ToArray());
    }

    [Fact]
    public void A_prompts_messages_keep_their_attachments_as_anothers_history()
    {
        var contents = new HistoryPrompt { History = Look(Jpeg).RenderMessages() }
            .ToChatMessages()[1]
            .Contents;

        Assert.Equal(Png.Bytes, Assert.IsType<DataContent>(contents[1]).Data);
        Assert.Equal(Jpeg.Uri, Assert.IsType<UriContent>(contents[3]).Uri);
    }

    [Fact]
    public void An_attachment_in_a_system_message_is_refused()
    {
        var error = Assert.Throws<InvalidOperationException>(Look(Jpeg, logo: Png).ToChatMessages);

        Assert.StartsWith("The prompt 'look' has an attachment in a system message", error.Message, StringComparison.Ordinal);
    }

    private static LookPrompt Look(PromptMedia second, PromptMedia? logo = null) =>
        new()
        {
            Logo = logo,
            First = Png,
            Second = second,
            Question = "[image/png]?",
        };
}
