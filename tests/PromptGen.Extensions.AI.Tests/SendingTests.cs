using System.Text.Json.Nodes;

namespace PromptGen.Extensions.AI.Tests;

public class SendingTests
{
    private static readonly AskPrompt Ask = new() { Question = "Why?" };

    [Fact]
    public async Task The_request_has_the_roles_and_the_front_matters_settings_and_nothing_else()
    {
        using var server = new ChatServer(ChatServer.Answer("Because."));

        var response = await server.Client().GetResponseAsync(Ask);

        Assert.Equal("Because.", response.Text);
        var expected = JsonNode.Parse(
            """
            { "messages": [{ "role": "system", "content": "Be brief.\n" }, { "role": "user", "content": "Why?\n" }],
              "model": "best", "temperature": 0.5, "top_p": 0.25, "max_completion_tokens": 64, "stop": ["END"] }
            """
        );
        Assert.True(JsonNode.DeepEquals(expected, server.Requests.Single()), server.Requests.Single().ToJsonString());
    }

    [Fact]
    public async Task The_callers_options_win_field_by_field_and_are_not_changed()
    {
        var (fake, options) = (
            new FakeChatClient("a"),
            new ChatOptions
            {
                Temperature = 0,
                StopSequences = [],
                Seed = 7,
            }
        );

        await fake.GetResponseAsync(Ask, options);

        var sent = Assert.IsType<ChatOptions>(fake.Calls.Single().Options);
        Assert.Equal((0f, 0, 7L, "best", 64), (sent.Temperature, sent.StopSequences?.Count, sent.Seed, sent.ModelId, sent.MaxOutputTokens));
        Assert.Equal((null, null), (options.ModelId, options.MaxOutputTokens));
    }

    [Fact]
    public async Task An_answer_streams_in_its_pieces()
    {
        using var server = new ChatServer(ChatServer.Stream("Be", "cause."));

        Assert.Equal(["Be", "cause."], await server.Client().GetStreamingResponseAsync(Ask).Texts());
        Assert.Equal((true, 64), ((bool?)server.Requests.Single()["stream"], (int?)server.Requests.Single()["max_completion_tokens"]));
    }

    [Fact]
    public async Task The_fake_records_the_prompt_through_middleware_and_says_when_it_runs_out()
    {
        var fake = new FakeChatClient("one").Enqueue(new TimeoutException());
        var client = fake.AsBuilder().UseFunctionInvocation().Build();

        Assert.Equal(["one"], await client.GetStreamingResponseAsync(Ask).Texts());
        await Assert.ThrowsAsync<TimeoutException>(() => client.GetResponseAsync("plain text"));
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            client.GetResponseAsync(Ask.ToChatMessages(), Ask.ToChatOptions())
        );

        Assert.Equal([Ask, null, Ask], fake.Calls.Select(call => call.Prompt));
        Assert.Equal([ChatRole.System, ChatRole.User], fake.Calls[0].Messages.Select(message => message.Role));
        Assert.Equal("The fake client has no answer left for call 3, with the prompt 'ask@3'. Queue one with Enqueue.", error.Message);
    }
}
