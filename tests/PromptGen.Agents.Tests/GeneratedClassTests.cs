using System.Collections.Concurrent;
using System.Diagnostics;

namespace PromptGen.Agents.Tests;

public class GeneratedClassTests
{
    [Fact]
    public async Task A_function_may_be_async_or_have_no_result_and_what_it_gives_is_fitted_to_the_variable()
    {
        List<string> log = [];

        var result = await new OrderAgent { Id = 9 }.RunAsync(new FakeChatClient(), new() { Log = log.Add });

        Assert.Equal(["pen", "ink", "2 of 9", "3 of 9", """9 [{"itemName":"pen","count":2},{"itemName":"ink","count":3}]"""], log);
        Assert.Equal((5, true, 9), (result.Total, result.Large, result.Order?.Id));
        Assert.Null(result.Nothing);
    }

    [Fact]
    public async Task A_result_goes_on_to_the_next_function_in_its_own_type_and_with_what_the_model_changed()
    {
        var model = new FakeChatClient().EnqueueToolCall("set_variable", """{ "name": "total", "value": "1" }""").Enqueue("");
        List<string> log = [];

        var result = await new ChainAgent().RunAsync(model, new() { Log = log.Add });

        Assert.Equal(["""True False 5 [{"item1":2,"item2":3}]"""], log);
        Assert.Equal(4, result.Order?.GetProperty("id").GetInt32());
    }

    [Fact]
    public async Task A_failed_function_stops_the_script_at_its_line()
    {
        var failure = await Assert.ThrowsAsync<AgentException>(() => new OrderAgent { Id = -1 }.RunAsync(new FakeChatClient()));

        Assert.Equal("prompts/order.mgx(7): The function 'load_order' failed: There is no order -1.", failure.Message);
        Assert.IsType<KeyNotFoundException>(failure.InnerException);
        Assert.Equal(-1, failure.Variables["id"].GetInt32());
    }

    [Fact]
    public async Task The_real_client_sends_the_settings_and_calls_the_tools_until_they_are_cleared()
    {
        using var server = new ChatServer(
            Loopback.Call("in_stock", """{ "item": "pen" }"""),
            Loopback.Call("set_variable", """{ "name": "count", "value": "7" }"""),
            ChatServer.Answer("Seven."),
            ChatServer.Answer("Thanks."),
            ChatServer.Answer("Done.")
        );
        var options = new AgentOptions { Tools = [AIFunctionFactory.Create(() => 1, "hosts_own")] };

        var result = await new StockAgent { Item = "pens" }.RunAsync(server.Client(), options);

        Assert.Equal((7, "Seven."), (result.Count, result.Reply));
        Assert.Equal(["Seven.", "Done."], result.Answers);
        var requests = server.Requests.ToList();
        Assert.Equal(["small", "small", "small", "default", "small"], requests.Select(request => (string?)request["model"]));
        Assert.Equal("7", (string?)requests[1]["messages"]?[3]?["content"]);
        Assert.Equal("Counts what is in stock.", (string?)requests[0]["tools"]?[2]?["function"]?["description"]);
        Assert.Equal(
            ["get_variable", "set_variable", "hosts_own"],
            requests[4]["tools"]?.AsArray().Select(tool => (string?)tool?["function"]?["name"])
        );
    }

    [Fact]
    public async Task A_tool_that_keeps_failing_stops_the_script_with_its_exception()
    {
        var model = new FakeChatClient();
        Enumerable.Range(0, 9).ToList().ForEach(_ => model.EnqueueToolCall("in_stock", """{ "item": "ink" }"""));

        var failure = await Assert.ThrowsAsync<AgentException>(() => new StockAgent { Item = "ink" }.RunAsync(model));

        Assert.IsType<KeyNotFoundException>(failure.InnerException);
        Assert.Equal(4, model.Calls.Count);
    }

    [Fact]
    public async Task Each_call_of_a_run_is_routed_by_the_scripts_models()
    {
        var first = new FakeChatClient().EnqueueToolCall("get_variable", """{ "name": "item" }""").Enqueue(new HttpRequestException());
        var second = new FakeChatClient("None.");
        using var router = new PromptRouter(new Dictionary<string, IChatClient> { ["first"] = first, ["second"] = second });

        var result = await new StockAgent { Item = "pens" }.RunAsync(router);

        Assert.Equal("None.", result.Reply);
        Assert.Equal("large", Assert.Single(second.Calls).Options?.ModelId);
    }

    [Fact]
    public async Task Runs_tool_calls_and_children_are_traced_under_the_scripts_span()
    {
        using var source = new ActivitySource("PromptGen");
        ConcurrentQueue<Activity> spans = [];
        using var listener = new ActivityListener
        {
            ShouldListenTo = other => other.Name == source.Name,
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = spans.Enqueue,
        };
        ActivitySource.AddActivityListener(listener);
        var model = new FakeChatClient()
            .EnqueueToolCall("set_variable", """{ "name": "count", "value": 9 }""")
            .Enqueue("1")
            .Enqueue("2")
            .Enqueue("3");
        using var root = source.StartActivity("test");

        await new StockAgent { Item = "pens" }.RunAsync(model);

        static string PathOf(Activity? span) => span?.Parent is null ? "" : $"{PathOf(span.Parent)}/{span.DisplayName}";
        var own = spans.Where(span => span.TraceId == root?.TraceId);
        Assert.Contains("/agent stock/prompt stock/orchestrate_tools/execute_tool set_variable", own.Select(PathOf));
        Assert.Contains("/agent stock/agent thank/prompt thank", own.Select(PathOf));
        Assert.Equal("/agent stock/prompt stock", PathOf(own.Single(span => span.GetTagItem("promptgen.run.label") is "Counting")));
    }

    [Fact]
    public async Task Classes_enums_dates_and_messages_go_in_and_come_out_typed()
    {
        var model = new FakeChatClient()
            .EnqueueToolCall("get_variable", """{ "name": "history" }""")
            .EnqueueToolCall("set_variable", """{ "name": "tasks", "value": [{ "Title": "a", "hours": "2" }, { "title": "b" }] }""")
            .EnqueueToolCall("set_variable", """{ "name": "tone", "value": "Very Warm" }""")
            .Enqueue("Done.");
        var history = new ChatMessage[] { new(ChatRole.User, [new DataContent(new byte[] { 1 }, "image/png")]) };
        var agent = new PlanAgent
        {
            Team = new() { Name = "Ops" },
            Due = new(2026, 3, 4),
            History = history.ToPromptMessages(),
        };
        List<string> log = [];

        var result = await agent.RunAsync(model, new() { Log = log.Add });

        Assert.IsType<DataContent>(model.Calls[0].Messages[1].Contents[0]);
        Assert.Equal("Plan for Ops, cool, by 2026-03-04.\n", model.Calls[0].Messages[2].Text);
        Assert.Equal(
            "Error: only the script can use 'history'. Nothing is changed.",
            model.Calls[1].Messages[^1].Contents.OfType<FunctionResultContent>().Single().Result
        );
        Assert.Equal(["a very warm"], log);
        Assert.Equal([("a", 2), ("b", null)], result.Tasks.Select(task => (task.Title, task.Hours)));
        Assert.Equal((PlanAgent.ToneOption.VeryWarm, new DateOnly(2026, 3, 4)), (result.Tone, result.Due));
    }

    [Fact]
    public async Task A_required_value_that_is_null_fails_before_any_call()
    {
        // A caller with nullable checks off can do this.
        var failure = await Assert.ThrowsAsync<AgentException>(() => new ThankAgent { Reply = null! }.RunAsync(new FakeChatClient()));

        Assert.Equal("prompts/thank.mgx(1): The script needs 'reply', which has no value. Give it one.", failure.Message);
    }
}
