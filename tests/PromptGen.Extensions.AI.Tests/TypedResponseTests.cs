using System.Text.Json;
using PromptGen.Answers;
using PromptGen.Extensions.AI.Tests.Answers;

namespace PromptGen.Extensions.AI.Tests;

public class TypedResponseTests
{
    private const string Json = """{"stars":4,"reason":"warm"}""";

    private static readonly RatePrompt Rate = new() { Product = "tea" };

    [Fact]
    public async Task A_nullable_output_asks_for_null_too_and_has_an_accessor_that_gives_it()
    {
        var fake = new FakeChatClient("""{"data":null}""", Json);

        var none = await fake.GetResponseAsync(new MaybePrompt());
        var some = await fake.GetResponseAsync(new MaybePrompt());

        Assert.Null(none.GetNullableResult());
        Assert.False(none.TryGetResult(out _));
        Assert.Equal(4, some.GetNullableResult()?.Stars);
        Assert.Same(some.Result, some.GetNullableResult());
        var schema = Assert.IsType<ChatResponseFormatJson>(fake.Calls[0].Options?.ResponseFormat).Schema;
        Assert.Equal("""["object","null"]""", schema?.GetProperty("properties").GetProperty("data").GetProperty("type").GetRawText());
    }

    [Fact]
    public void The_references_of_a_wrapped_schema_lead_into_the_wrapper()
    {
        var schema = AnswerReader<Tree[]>.For(AIJsonUtilities.DefaultOptions).Schema.Json.GetRawText();

        Assert.Contains("\"$ref\":\"#/properties/data/items", schema, StringComparison.Ordinal);
        Assert.DoesNotContain("\"#/items", schema, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_response_names_its_repairs_and_the_caller_can_switch_them_off()
    {
        var fake = new FakeChatClient("{'stars': 4, 'reason': 'warm',}", Json, "{'stars': 4, 'reason': 'warm'}");
        var strict = new PromptChatOptions { AllowedRepairs = AnswerRepairs.None, Seed = 7 }.Clone();

        Assert.Equal(AnswerRepairs.Quotes | AnswerRepairs.Commas, (await fake.GetResponseAsync(Rate)).GetRepairs());
        Assert.Equal(AnswerRepairs.None, (await fake.GetResponseAsync(Rate, strict)).GetRepairs());
        var error = await Assert.ThrowsAsync<PromptOutputException>(() => fake.GetResponseAsync(Rate, strict));

        Assert.Contains("switched off: Quotes", error.Message, StringComparison.Ordinal);
        Assert.Equal(7, Assert.IsType<ChatOptions>(fake.Calls[1].Options).Seed);
    }

    [Fact]
    public async Task A_misfit_has_its_path_and_its_cause()
    {
        var fake = new FakeChatClient("""{"stars":4.5,"reason":"warm"}""");

        var error = await Assert.ThrowsAsync<PromptOutputException>(() => fake.GetResponseAsync(Rate));

        Assert.Equal((PromptOutputFailure.Misfit, "$.stars"), (error.Failure, error.Path));
        Assert.Equal("$.stars", Assert.IsType<JsonException>(error.InnerException).Path);
        Assert.Contains("At $.stars: A whole number is due, not \"4.5\".", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Each_retry_has_the_answers_so_far_and_what_was_wrong_and_the_last_failure_has_all_the_usage()
    {
        var reply = new ChatResponse(new ChatMessage(ChatRole.Assistant, """{"stars":4}""")) { Usage = new() { InputTokenCount = 10 } };
        var fake = new FakeChatClient().Enqueue(reply).Enqueue("").Enqueue(reply).Enqueue(Json);

        var error = await Assert.ThrowsAsync<PromptOutputException>(() => fake.GetResponseAsync(new InsistPrompt()));

        Assert.Equal([1, 3, 4], fake.Calls.Select(call => call.Messages.Count));
        Assert.Equal((ChatRole.Assistant, reply.Text), (fake.Calls[1].Messages[1].Role, fake.Calls[1].Messages[1].Text));
        Assert.Contains("'reason' is missing", fake.Calls[1].Messages[2].Text, StringComparison.Ordinal);
        Assert.Equal((20, 10), (error.Response.Usage?.InputTokenCount, reply.Usage.InputTokenCount));
    }

    [Fact]
    public async Task A_retry_in_a_conversation_that_the_provider_keeps_sends_only_what_was_wrong()
    {
        var fake = new FakeChatClient()
            .Enqueue(new ChatResponse(new ChatMessage(ChatRole.Assistant, "no")) { ConversationId = "2" })
            .Enqueue(Json);

        await fake.GetResponseAsync(new InsistPrompt(), new() { ConversationId = "1" });

        Assert.Equal((1, "2"), (fake.Calls[1].Messages.Count, fake.Calls[1].Options?.ConversationId));
        Assert.IsType<InsistPrompt>(fake.Calls[1].Prompt);
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(5_000_000_000, int.MaxValue)]
    [InlineData(-1, 0)]
    [InlineData(1.5, 0)]
    [InlineData("two", 0)]
    [InlineData(true, 0)]
    public void Retries_that_are_no_whole_number_are_ignored(object value, int expected)
    {
        var info = new PromptInfo
        {
            Name = "p",
            Hash = "",
            Metadata = new Dictionary<string, object?> { ["output_retries"] = value },
        };

        Assert.Equal(expected, PromptSettings.OutputRetries(info));
    }

    [Fact]
    public async Task Reasoning_that_the_client_sets_apart_and_text_beside_a_tool_call_are_no_answer()
    {
        var thinking = new ChatResponse(new ChatMessage(ChatRole.Assistant, [new TextReasoningContent(Json)]));
        var calling = new ChatResponse(new ChatMessage(ChatRole.Assistant, [new TextContent(Json), new FunctionCallContent("1", "look")]));
        var fake = new FakeChatClient().Enqueue(thinking).Enqueue(calling);

        await Assert.ThrowsAsync<PromptOutputException>(() => fake.GetResponseAsync(Rate));
        await Assert.ThrowsAsync<PromptOutputException>(() => fake.GetResponseAsync(Rate));
    }
}
