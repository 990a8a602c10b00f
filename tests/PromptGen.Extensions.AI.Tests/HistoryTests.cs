using System.Text.Json.Nodes;

namespace PromptGen.Extensions.AI.Tests;

public class HistoryTests
{
    private readonly List<ChatMessage> _chat =
    [
        new(ChatRole.User, [new TextContent("Find "), new DataContent(new byte[] { 1, 2 }, "image/png")]) { AuthorName = "kim" },
        new(ChatRole.Assistant, [new FunctionCallContent("1", "find", new Dictionary<string, object?> { ["what"] = "ink" })]),
        new(ChatRole.Tool, [new FunctionResultContent("1", "shelf 3")]),
        new(ChatRole.Assistant, "On shelf 3."),
    ];

    private HistoryPrompt Prompt => new() { History = _chat.ToPromptMessages() };

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public async Task The_provider_gets_what_it_would_get_with_no_prompt(bool streams, bool routes)
    {
        using var server = new ChatServer(ChatServer.Answer("a"), streams ? ChatServer.Stream("b") : ChatServer.Answer("b"));
        var client = routes ? new PromptRouter([new("only", server.Client())]) : server.Client();

        await server.Client().GetResponseAsync(_chat);
        await (streams ? client.GetStreamingResponseAsync(Prompt).Texts() : (Task)client.GetResponseAsync(Prompt));

        var sent = server.Requests.Last()["messages"];
        Assert.True(JsonNode.DeepEquals(server.Requests.First()["messages"], sent), sent?.ToJsonString());
        Assert.Equal(("kim", "1"), ((string?)sent?[0]?["name"], (string?)sent?[2]?["tool_call_id"]));
    }

    [Fact]
    public async Task The_fake_gets_the_messages_whole_and_knows_their_prompt()
    {
        var fake = new FakeChatClient("a");
        var prompt = Prompt;

        await fake.GetResponseAsync(prompt);

        var call = fake.Calls.Single();
        Assert.Same(prompt, call.Prompt);
        Assert.Equal(
            _chat.Select(message => (message.Role, message.AuthorName)),
            call.Messages.Select(message => (message.Role, message.AuthorName))
        );
        Assert.Equal(_chat.SelectMany(message => message.Contents), call.Messages.SelectMany(message => message.Contents));
    }

    [Fact]
    public void Text_shows_the_words_and_the_media_types()
    {
        Assert.Equal("Find [image/png]\nOn shelf 3.", Prompt.Render());
        Assert.Equal(["user", "assistant", "tool", "assistant"], Prompt.RenderMessages().Select(message => message.Role));
    }

    [Fact]
    public void A_history_stays_whole_through_a_second_prompt()
    {
        var second = new HistoryPrompt { History = Prompt.RenderMessages() };

        Assert.Equal(_chat.SelectMany(message => message.Contents), second.ToChatMessages().SelectMany(message => message.Contents));
    }

    [Fact]
    public void Changing_the_chat_or_a_sent_message_does_not_change_the_prompt()
    {
        var prompt = Prompt;

        _chat[0].Contents.Clear();
        prompt.ToChatMessages()[0].Contents.Clear();

        Assert.Equal(2, prompt.ToChatMessages()[0].Contents.Count);
    }

    [Fact]
    public void A_message_with_a_new_text_or_role_sends_none_of_its_old_parts()
    {
        var first = _chat.ToPromptMessages()[0];
        var prompt = new HistoryPrompt { History = [first with { Content = "Hidden" }, first with { Role = "assistant" }] };

        var sent = prompt.ToChatMessages();

        Assert.Equal(
            [(ChatRole.User, "Hidden"), (ChatRole.Assistant, "Find [image/png]")],
            sent.Select(message => (message.Role, message.Text))
        );
        Assert.All(sent, message => Assert.IsType<TextContent>(Assert.Single(message.Contents)));
    }
}
