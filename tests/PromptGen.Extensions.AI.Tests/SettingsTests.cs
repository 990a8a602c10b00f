using System.Text.Json.Nodes;

namespace PromptGen.Extensions.AI.Tests;

public class SettingsTests
{
    [Fact]
    public async Task The_settings_reach_the_provider()
    {
        using var server = new ChatServer(ChatServer.Answer("{}"));

        await server.Client().GetResponseAsync(new TunedPrompt());

        var expected = JsonNode.Parse(
            """
            { "messages": [{ "role": "user", "content": "Answer in JSON.\n" }], "model": "default", "seed": 9007199254740993,
              "frequency_penalty": 0.5, "presence_penalty": -1, "stop": ["END", "STOP"], "response_format": { "type": "json_object" } }
            """
        );
        Assert.True(JsonNode.DeepEquals(expected, server.Requests.Single()), server.Requests.Single().ToJsonString());

        // OpenAI has no such setting.
        Assert.Equal(40, new TunedPrompt().ToChatOptions().TopK);
    }

    [Fact]
    public async Task The_callers_settings_win()
    {
        var fake = new FakeChatClient("a");
        var options = new ChatOptions
        {
            Seed = 0,
            TopK = 1,
            FrequencyPenalty = 0,
            PresencePenalty = 0,
            StopSequences = [],
            ResponseFormat = ChatResponseFormat.Text,
        };

        await fake.GetResponseAsync(new TunedPrompt(), options);

        Assert.Equivalent(options, fake.Calls.Single().Options, strict: true);
    }

    [Theory]
    [InlineData("seed", "7")]
    [InlineData("seed", 1.5)]
    [InlineData("top_k", 0)]
    [InlineData("top_k", 3_000_000_000)]
    [InlineData("frequency_penalty", "high")]
    [InlineData("presence_penalty", 1e300)]
    [InlineData("stop_sequences", null)]
    [InlineData("response_format", "xml")]
    public void A_value_that_cannot_be_used_is_ignored(string key, object? value) =>
        Assert.Equivalent(new ChatOptions(), new Configured(new() { [key] = value }).ToChatOptions(), strict: true);

    [Fact]
    public void The_json_format_may_be_written_as_OpenAI_writes_it()
    {
        object[] formats = ["JSON", "json_object", new Dictionary<string, object?> { ["type"] = "json_object" }];

        var options = formats.Select(format => new Configured(new() { ["response_format"] = format }).ToChatOptions());

        Assert.All(options, made => Assert.Same(ChatResponseFormat.Json, made.ResponseFormat));
    }

    [Fact]
    public void Stop_wins_over_stop_sequences() =>
        Assert.Equal(["a"], new Configured(new() { ["stop_sequences"] = "b", ["stop"] = "a" }).ToChatOptions().StopSequences);

    [Fact]
    public async Task An_output_type_wins_over_the_response_format()
    {
        using var server = new ChatServer(ChatServer.Answer("""{ "stars": 4 }"""));
        var prompt = new Configured(new() { ["output"] = "Score", ["response_format"] = "json" });

        await server.Client().GetResponseAsync(prompt);

        Assert.Equal("json_schema", (string?)server.Requests.Single()["response_format"]?["type"]);
    }

    /// <summary>Written by hand, since the compiler warns of such front matter.</summary>
    private sealed class Configured(Dictionary<string, object?> metadata) : IPrompt<Score>
    {
        public PromptInfo Info { get; } =
            new()
            {
                Name = "configured",
                Hash = "",
                Metadata = metadata,
            };

        public string Render() => "Text";

        public void RenderTo(TextWriter writer) => writer.Write(Render());

        public IReadOnlyList<PromptMessage> RenderMessages() => [new("user", Render())];
    }
}
