using System.Text.Json.Nodes;

namespace PromptGen.Extensions.AI.Tests.RealClients;

public class ExchangeTests
{
    private const string Json = """{"stars":4,"reason":"warm"}""";

    private static readonly RatePrompt Rate = new() { Product = "tea" };

    public static TheoryData<Provider> All => [.. Enum.GetValues<Provider>()];

    [Theory]
    [MemberData(nameof(All))]
    public async Task No_role_loses_its_text(Provider provider)
    {
        string[] roles = ["system", "developer", "user", "Assistant", "tool", "my critic", "system", "user"];
        var prompt = new HistoryPrompt { History = [.. roles.Select((role, index) => new PromptMessage(role, $"text{index}"))] };
        using var server = new ChatServer(provider.Answer("a"), provider.Answer("b"));

        await provider.Client(server).GetResponseAsync(prompt);
        await new PromptRouter(new Dictionary<string, IChatClient> { ["only"] = provider.Client(server) }).GetResponseAsync(prompt);

        string[] known =
            provider == Provider.OpenAI ? ["system", "developer", "user", "assistant"] : ["system", "user", "assistant", "model"];
        Assert.Equal(2, server.Requests.Count);
        foreach (var request in server.Requests)
        {
            var messages = Assert.IsType<JsonArray>(request["messages"] ?? request["contents"]);
            Assert.All(roles.Index(), role => Assert.Contains($"text{role.Index}", request.ToJsonString(), StringComparison.Ordinal));
            Assert.All(messages, message => Assert.Contains((string?)message?["role"], known));
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task A_misfit_is_asked_for_again_and_the_usage_adds_up(Provider provider)
    {
        using var server = new ChatServer(provider.Answer("{stars: 'several'}"), provider.Answer("{stars: 4, reason: warm}"));

        var response = await provider.Client(server).GetResponseAsync(new InsistPrompt());

        Assert.Equal(
            (new Rating(4, "warm", null), 22, 14),
            (response.Result, response.Usage?.InputTokenCount, response.Usage?.OutputTokenCount)
        );
        Assert.Contains("$.stars", server.Requests.Last().ToJsonString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Provider.OpenAI, "length", PromptOutputFailure.CutOff, "cut off")]
    [InlineData(Provider.OpenAI, "content_filter", PromptOutputFailure.ContentFilter, "content filter")]
    [InlineData(Provider.Anthropic, "max_tokens", PromptOutputFailure.CutOff, "cut off")]
    [InlineData(Provider.Anthropic, "refusal", PromptOutputFailure.Refusal, "refusal")]
    [InlineData(Provider.Bedrock, "max_tokens", PromptOutputFailure.CutOff, "cut off")]
    [InlineData(Provider.Google, "MAX_TOKENS", PromptOutputFailure.CutOff, "cut off")]
    [InlineData(Provider.Google, "SAFETY", PromptOutputFailure.ContentFilter, "content filter")]
    [InlineData(Provider.Azure, "length", PromptOutputFailure.CutOff, "cut off")]
    [InlineData(Provider.Azure, "content_filter", PromptOutputFailure.ContentFilter, "content filter")]
    [InlineData(Provider.Ollama, "length", PromptOutputFailure.CutOff, "cut off")]
    public async Task A_response_that_was_stopped_says_so_even_if_it_fits(
        Provider provider,
        string finish,
        PromptOutputFailure kind,
        string words
    )
    {
        using var server = new ChatServer(provider.Answer(Json, finish));

        var error = await Assert.ThrowsAsync<PromptOutputException>(() => provider.Client(server).GetResponseAsync(Rate));

        Assert.Equal((kind, Json), (error.Failure, error.RawText));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.Contains(Json, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task OpenAIs_refusal_carries_its_words_and_is_not_asked_for_again()
    {
        var reply = ChatServer.Answer("x");
        var body = reply.Body.Replace("\"content\": \"x\"", "\"content\": null, \"refusal\": \"Not that.\"", StringComparison.Ordinal);
        using var server = new ChatServer(reply with { Body = body });

        var error = await Assert.ThrowsAsync<PromptOutputException>(() => server.Client().GetResponseAsync(new InsistPrompt()));

        Assert.Equal((PromptOutputFailure.Refusal, "Not that.", 1), (error.Failure, error.RawText, server.Requests.Count));
    }

    [Fact]
    public async Task A_prompt_that_Google_blocks_is_a_content_filter()
    {
        using var server = new ChatServer(
            new ChatServer.Reply(200, "application/json", """{ "promptFeedback": { "blockReason": "SAFETY" } }""")
        );

        var error = await Assert.ThrowsAsync<PromptOutputException>(() => Provider.Google.Client(server).GetResponseAsync(Rate));

        Assert.Equal(PromptOutputFailure.ContentFilter, error.Failure);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task In_JSON_mode_the_schema_is_a_message(bool byMiddleware)
    {
        using var server = new ChatServer(ChatServer.Answer(Json));
        var client = byMiddleware ? server.Client().AsBuilder().UseJsonMode().Build() : server.Client();

        var response = await client.GetResponseAsync(Rate, new() { ResponseFormat = byMiddleware ? null : ChatResponseFormat.Json });

        var request = server.Requests.Single();
        Assert.Equal((4, "json_object"), (response.Result.Stars, (string?)request["response_format"]?["type"]));
        Assert.Contains("\"stars\":{\"type\":\"integer\"}", (string?)request["messages"]?[1]?["content"], StringComparison.Ordinal);
    }
}
