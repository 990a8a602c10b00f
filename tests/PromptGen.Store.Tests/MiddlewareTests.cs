using System.ClientModel;
using System.ClientModel.Primitives;
using System.Diagnostics.CodeAnalysis;
using OpenAI;
using static PromptGen.Store.Tests.Samples;

namespace PromptGen.Store.Tests;

[SuppressMessage("Design", "CA1001", Justification = "xUnit calls DisposeAsync.")]
public sealed class MiddlewareTests : IAsyncLifetime
{
    private readonly TestDatabase _database = new(DatabaseKind.Sqlite);

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _database.DisposeAsync().AsTask();

    [Fact]
    public async Task A_call_sends_the_live_text_with_its_settings_and_is_recorded_without_text()
    {
        var store = await _database.OpenAsync(options => options.Prices["OpenAI/large"] = new(input: 2, output: 10));
        var revision = await store.GoLiveAsync("hello", "---\nmodel: large\n---\nHi {{ customer.name }}");
        using var server = new ChatServer(ChatServer.Answer("Hi."));
        using var client = store.Around(ClientOf(server));

        var response = await client.GetResponseAsync(Hello);

        var request = Assert.Single(server.Requests);
        Assert.Equal("large 0.5 Hi Kim", $"{request["model"]} {request["temperature"]} {request["messages"]?[0]?["content"]}");
        var execution = await ExecutionAsync(store, response.GetExecutionId());
        Assert.Equal(("hello", revision, store.Resolve(Hello).Info.Hash), (execution.Name, execution.Variant, execution.Hash));
        Assert.Equal(("openai", "served", 11, 7), (execution.Provider, execution.Model, execution.InputTokens, execution.OutputTokens));
        Assert.Equal(0.000092m, execution.Cost);
        Assert.True(execution.Duration > TimeSpan.Zero);
        Assert.Equal((null, null, null), (execution.Input, execution.Output, execution.Error));
    }

    [Fact]
    public async Task A_script_shares_neither_revisions_nor_results_with_the_prompt_of_its_name()
    {
        var store = await _database.OpenAsync();
        await store.GoLiveAsync("hello", "Hi {{ customer.name }}");
        var model = new FakeChatClient("Hi.");
        using var client = store.Around(model);

        await new HelloAgent().RunAsync(client);

        await store.FlushAsync();
        Assert.Equal("From the script\n", model.Calls[0].Messages[^1].Text);
        Assert.Empty(await store.GetExecutionsAsync("hello"));
        Assert.Equal(HelloAgent.PromptInfo.Hash, Assert.Single(await store.GetExecutionsAsync("hello.mgx")).Hash);
    }

    [Fact]
    public async Task A_stream_has_the_live_text_and_one_id_and_is_recorded_when_it_ends()
    {
        var store = await _database.OpenAsync(options => options.KeepText = true);
        await store.GoLiveAsync("hello", "Hi {{ customer.name }}");
        using var server = new ChatServer(ChatServer.Stream("He", "llo\0"));
        using var client = store.Around(ClientOf(server));

        var updates = await client.GetStreamingResponseAsync(Hello).ToListAsync();

        var id = Assert.Single(updates.Select(update => update.GetExecutionId()).Distinct());
        Assert.Equal(id, updates.ToChatResponse().GetExecutionId());
        var execution = await ExecutionAsync(store, id);
        Assert.Equal(("Hi Kim", "Hello\uFFFD", 7), (execution.Input, execution.Output, execution.OutputTokens));
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_failure_is_recorded_by_its_type_and_a_stream_that_is_left_is_recorded_too(bool sendsPrompt)
    {
        var store = await _database.OpenAsync();
        using var client = store.Around(
            new FakeChatClient().Enqueue(new TimeoutException("secret")).Enqueue(new IOException()).Enqueue("Hi")
        );
        IAsyncEnumerable<ChatResponseUpdate> Stream() =>
            sendsPrompt ? client.GetStreamingResponseAsync(Hello) : client.GetStreamingResponseAsync(Hello.ToChatMessages());

        await Assert.ThrowsAsync<TimeoutException>(() =>
            sendsPrompt ? client.GetResponseAsync(Hello) : client.GetResponseAsync(Hello.ToChatMessages())
        );
        await Assert.ThrowsAsync<IOException>(() => Stream().ToChatResponseAsync());
        await Stream().FirstAsync();

        Assert.Equal(
            [null, "System.IO.IOException", "System.TimeoutException"],
            (await store.GetExecutionsAsync("hello")).Select(e => e.Error).Order()
        );
    }

    [Fact]
    public async Task A_typed_call_is_one_execution_with_all_its_tries_and_an_answer_that_never_fits_is_its_error()
    {
        var store = await _database.OpenAsync();
        await store.GoLiveAsync("rate", "Judge {{ product }}.");
        using var server = new ChatServer([.. new[] { "no", """{"stars": 4}""", "no", "no" }.Select(ChatServer.Answer)]);
        using var client = store.Around(ClientOf(server));
        var prompt = new RatePrompt { Product = "tea" };

        var response = await client.GetResponseAsync(prompt);
        var failure = await Assert.ThrowsAsync<PromptOutputException>(() => client.GetResponseAsync(prompt));

        Assert.Equal(4, response.Result.Stars);
        Assert.All(server.Requests, request => Assert.Equal("Judge tea.", $"{request["messages"]?[0]?["content"]}"));
        Assert.Equal(22, (await ExecutionAsync(store, response.GetExecutionId())).InputTokens);
        Assert.Equal("PromptGen.PromptOutputException", (await ExecutionAsync(store, failure.Response.GetExecutionId())).Error);
        Assert.Equal(2, await store.CountCallsAsync("rate"));
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task The_router_follows_the_revisions_models_and_the_provider_that_answered_is_recorded(bool isOutside)
    {
        var store = await _database.OpenAsync();
        await store.GoLiveAsync("ask", "---\nmodels: [{ provider: a, model: x }, { provider: b, model: y }]\n---\n{{ question }}");
        IChatClient Inner(IChatClient client) => isOutside ? client : store.Around(client);
        var clients = new Dictionary<string, IChatClient>
        {
            ["a"] = Inner(new FakeChatClient().Enqueue(new TimeoutException())),
            ["b"] = Inner(new FakeChatClient("Hi")),
        };
        using var client = isOutside ? store.Around(new PromptRouter(clients)) : new PromptRouter(clients);

        await client.GetResponseAsync(Ask);

        var execution = Assert.Single(await store.GetExecutionsAsync("ask"));
        Assert.Equal(("b", "y", null), (execution.Provider, execution.Model, execution.Error));
    }

    [Fact]
    public async Task A_prompt_that_was_resolved_with_a_key_keeps_its_side()
    {
        var store = await _database.OpenAsync();
        await store.SplitAsync("hello", await store.GoLiveAsync("hello", "New"), 1, PromptVariant.Compiled, 1);
        var prompts = Enumerable.Range(0, 60).Select(i => store.Resolve(Hello, $"{i}")).ToList();
        var fake = new FakeChatClient([.. prompts.Select(_ => "Hi")]);
        using var client = store.Around(fake);

        foreach (var prompt in prompts)
        {
            await client.GetResponseAsync(prompt);
        }

        Assert.Equal(prompts.Select(prompt => prompt.Render()), fake.Calls.Select(call => call.Messages[0].Text));
        var compiledCalls = prompts.Count(prompt => prompt.Render() == HelloText);
        Assert.Equal([compiledCalls, 60 - compiledCalls], (await store.AllResultsAsync("hello")).Select(result => result.Calls));
    }

    [Fact]
    public async Task A_revision_that_fails_to_render_gives_way_with_its_settings_and_the_call_counts_as_compiled()
    {
        using var log = new LogBook();
        var store = await _database.OpenAsync(options => options.LoggerFactory = log);
        await store.GoLiveAsync("order", "---\ntemperature: 1\n---\nTotal {{ order.total }}");
        var fake = new FakeChatClient("Hi");
        using var client = store.Around(fake);

        var response = await client.GetResponseAsync(new OrderPrompt { Order = new(7) });

        Assert.Equal(("Order 7\n", 0.25f), (fake.Calls[0].Messages[0].Text, fake.Calls[0].Options?.Temperature));
        Assert.Equal(PromptVariant.Compiled, (await ExecutionAsync(store, response.GetExecutionId())).Variant);
        Assert.Equal(1, (await store.StatusAsync("order")).Live[0].RenderFailures);
        Assert.Single(log.With("gave way"));
    }

    [Fact]
    public async Task Messages_that_the_caller_rendered_are_sent_and_recorded_as_they_are_with_one_warning()
    {
        using var log = new LogBook();
        var store = await _database.OpenAsync(options => options.LoggerFactory = log);
        await store.GoLiveAsync("hello", "New");
        var fake = new FakeChatClient("a", "b", "c", "d");
        using var client = store.Around(fake);

        await client.GetResponseAsync(store.Resolve(Hello).ToChatMessages());
        await client.GetResponseAsync(Hello.ToChatMessages());
        await client.GetResponseAsync(Hello.ToChatMessages());
        var plain = await client.GetResponseAsync("No prompt");

        Assert.Equal(["New", HelloText, HelloText, "No prompt"], fake.Calls.Select(call => call.Messages[0].Text));
        Assert.Equal([2, 1], (await store.AllResultsAsync("hello")).Select(result => result.Calls));
        Assert.Null(plain.GetExecutionId());
        Assert.Single(log.With("before ToChatMessages"));
    }

    private static IChatClient ClientOf(ChatServer server)
    {
        var options = new OpenAIClientOptions { Endpoint = server.Endpoint, RetryPolicy = new ClientRetryPolicy(0) };
        return new OpenAIClient(new ApiKeyCredential("none"), options).GetChatClient("default").AsIChatClient();
    }

    private static async Task<PromptExecution> ExecutionAsync(PromptStore store, Guid? id) =>
        Assert.IsType<PromptExecution>(await store.GetExecutionAsync(Assert.NotNull(id)));
}
