namespace PromptGen.Extensions.AI.Tests;

public class TypedAnswerTests
{
    private const string Json = """{"stars": 4, "reason": "a } in ```text```"}""";

    private static readonly RatePrompt Rate = new() { Product = "tea" };
    private static readonly Rating Expected = new(4, "a } in ```text```", null);

    [Fact]
    public async Task The_schema_is_sent_and_the_answer_is_read()
    {
        using var server = new ChatServer(ChatServer.Answer(Json));

        var response = await server.Client().GetResponseAsync(Rate, new() { Temperature = 0 });

        Assert.Equal(Expected, response.Result);
        var format = server.Requests.Single()["response_format"];
        Assert.Equal(
            ("json_schema", "integer"),
            ((string?)format?["type"], (string?)format?["json_schema"]?["schema"]?["properties"]?["stars"]?["type"])
        );
    }

    [Theory]
    [InlineData(Json)]
    [InlineData("Here you go:\n```json\n" + Json + "\n```\nEnjoy.")]
    [InlineData("See [1] and {this}, é: " + Json + " Done.")]
    [InlineData("""An example is {"foo": 1}. Mine: """ + Json)]
    [InlineData("""<think>{"stars": 1, "reason": "a draft that is longer than the answer is"}</think>""" + Json)]
    [InlineData("{\"stars\": 4, // good\n\"reason\": \"a } in ```text```\",}")]
    public async Task JSON_is_found_in_a_fence_or_in_prose_and_the_text_stays_raw(string answer)
    {
        var fake = new FakeChatClient(answer, answer);

        foreach (var response in new[] { await fake.GetResponseAsync(Rate), await fake.GetResponseAsync(Rate, TestJson.Default.Rating) })
        {
            Assert.Equal((Expected, answer), (response.Result, response.Text));
        }
    }

    [Theory]
    [InlineData("""{"data": ["red", "blue"]}""")]
    [InlineData("""Sure: ["red", "blue"]""")]
    [InlineData("""- [ ] none, so: ["red", "blue"] (not [])""")]
    public async Task A_list_is_read_with_or_without_its_wrapper(string answer) =>
        Assert.Equal(["red", "blue"], (await new FakeChatClient(answer).GetResponseAsync(new ColoursPrompt())).Result);

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("I cannot rate that.")]
    [InlineData("{}")]
    [InlineData("""{"stars": 4, "reason": null}""")]
    [InlineData("""{"stars": "many", "reason": "x"}""")]
    [InlineData("""{"stars": 4, "rea""")]
    [InlineData("""{"stars": oops, "note": {"stars": 1, "reason": "inner"}}""")]
    public async Task An_answer_that_does_not_fit_names_the_prompt_and_keeps_the_text(string answer)
    {
        var fake = new FakeChatClient(answer, answer);

        foreach (
            var send in new Func<Task>[] { () => fake.GetResponseAsync(Rate), () => fake.GetResponseAsync(Rate, TestJson.Default.Rating) }
        )
        {
            var error = await Assert.ThrowsAsync<PromptOutputException>(send);
            Assert.StartsWith("The answer to the prompt 'rate' does not fit Rating.", error.Message, StringComparison.Ordinal);
            Assert.Equal(answer, error.RawText);
        }
    }

    [Fact]
    public async Task An_object_with_none_of_the_members_does_not_fit_a_class_whose_members_are_optional()
    {
        var fake = new FakeChatClient("""Use {} here: {"stars": 5}""", """{"error": "cannot"}""");

        Assert.Equal(5, (await fake.GetResponseAsync(new ScorePrompt())).Result.Stars);
        await Assert.ThrowsAsync<PromptOutputException>(() => fake.GetResponseAsync(new ScorePrompt()));
    }

    [Fact]
    public async Task The_callers_response_format_wins_over_the_schema()
    {
        var fake = new FakeChatClient(Json);

        await fake.GetResponseAsync(Rate, new ChatOptions { ResponseFormat = ChatResponseFormat.Json });

        Assert.Same(ChatResponseFormat.Json, fake.Calls.Single().Options?.ResponseFormat);
    }
}
