namespace PromptGen.Agents.Tests;

public class ModelTests
{
    [Theory]
    [InlineData("0", "\"2\"", "2")]
    [InlineData("0", "2.0", "2")]
    [InlineData("0", "2.5", null)]
    [InlineData("0", "5000000000", null)]
    [InlineData("0", "true", null)]
    [InlineData("0", "null", null)]
    [InlineData("0.5", "\"1e2\"", "100")]
    [InlineData("0.5", "\"NaN\"", null)]
    [InlineData("false", "\"True\"", "true")]
    [InlineData("false", "1", null)]
    [InlineData("''", "1.50", "\"1.50\"")]
    [InlineData("''", "[1]", null)]
    [InlineData("[1]", "[\"2\", 3]", "[2,3]")]
    [InlineData("[1]", "\"[4]\"", "[4]")]
    [InlineData("[1]", "[2, \"x\"]", null)]
    [InlineData("[1]", "2", null)]
    [InlineData("None", "{ \"é\": [null] }", "{\"é\":[null]}")]
    public async Task A_value_that_does_not_fit_is_refused_in_the_tools_result_and_changes_nothing(
        string start,
        string given,
        string? stored
    )
    {
        var script = new Script($"@state a = {start}\n@effect run");
        script.Model.EnqueueToolCall("get_variable", """{ "name": "a" }""");
        script.Sets("a", given).Model.EnqueueToolCall("get_variable", """{ "name": "a" }""");

        await script.Says("").RunAsync();

        var results = script.ToolResults.ToList();
        Assert.Equal(stored ?? results[0], results[2]);
        Assert.StartsWith(stored is null ? "Error: 'a" : "'a' is set.", results[1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_system_message_lists_the_variables_with_their_types_and_no_value()
    {
        var script = new Script("---\nparameter: city (string) Where to\n---\n@state days = [1]\n<< Go >>\n@effect run");

        await script.Says("").RunAsync("city: Oslo");

        var call = Assert.Single(script.Model.Calls);
        Assert.Equal(ChatRole.System, call.Messages[0].Role);
        Assert.EndsWith("- city: string (Where to)\n- days: array of integer\n", call.Messages[0].Text, StringComparison.Ordinal);
        Assert.Equal(["get_variable", "set_variable"], call.Options?.Tools?.Select(tool => tool.Name));
    }

    [Fact]
    public async Task Another_spelling_sets_the_variable_and_an_unknown_name_goes_to_Extra()
    {
        var script = new Script("@state isDone = false\n@effect run");

        var end = await script.Sets("is_done", "true").Sets("mood", "\"calm\"").Says("").RunAsync();

        Assert.Equal("True", $"{end["isDone"]}");
        Assert.Equal(["mood calm"], end.Extra.Select(entry => $"{entry.Key} {entry.Value}"));
    }

    [Theory]
    [InlineData("set_variable", """{ "name": "n", "value": "many" }""", 5, "'n' has the type integer, and \"many\" does not fit that.")]
    [InlineData("set_variable", "{}", 5, "no 'name' is given.")]
    [InlineData("rm", "{}", 5, "it called the tool \"rm\", which it was not offered.")]
    [InlineData("get_variable", """{ "name": "n" }""", 40, "raise AgentOptions.MaxCallsPerRun.")]
    public async Task A_model_that_gets_nowhere_ends_in_a_clear_failure_within_the_limits(
        string tool,
        string arguments,
        int calls,
        string end
    )
    {
        using var server = new ChatServer([.. Enumerable.Repeat(Loopback.Call(tool, arguments), 60)]);

        var failure = await new Script("@state n = 1\n<< Go >>\n@effect run").FailsAsync(server.Client());

        Assert.StartsWith("prompts/p.mgx(3): The model", failure.Message, StringComparison.Ordinal);
        Assert.EndsWith(end, failure.Message, StringComparison.Ordinal);
        Assert.Equal(calls, server.Requests.Count);
        Assert.Equal(1, failure.Variables["n"].GetInt32());
    }

    [Fact]
    public async Task The_limit_holds_behind_a_client_that_invokes_functions_itself()
    {
        var script = new Script("@effect run");
        Enumerable.Range(0, 200).ToList().ForEach(_ => script.Sets("a", "1"));
        using var client = new FunctionInvokingChatClient(script.Model);

        await script.FailsAsync(client);

        Assert.InRange(script.Model.Calls.Count, 40, 81);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_call_that_the_script_cannot_carry_out_does_not_pass_for_an_answer(bool needsApproval)
    {
        var script = new Script("@effect run");
        var function = AIFunctionFactory.Create(() => 1, "pay");
        script.Options.Tools.Add(needsApproval ? new ApprovalRequiredAIFunction(function) : function.AsDeclarationOnly());
        script.Model.EnqueueToolCall("pay");

        Assert.Contains("needs approval", (await script.FailsAsync()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_runs_of_children_count_towards_the_limit()
    {
        var script = new Script("while true:\n    @effect exec _c", ("prompts/_c.mgx", "@effect run"));
        script.Options.MaxRuns = 3;

        var failure = await script.Says("", "", "", "").FailsAsync();

        Assert.Contains("limit of 3 runs", failure.Message, StringComparison.Ordinal);
        Assert.Equal(3, script.Model.Calls.Count);
    }

    [Theory]
    [InlineData("while true:\n    // nothing", "1,000,000 steps")]
    [InlineData("@state n = 2000000000\nfor i in range(n):\n    @effect context clear", "1,000,000 steps")]
    [InlineData("while true:\n    << ${text} >>", "64 MiB")]
    public async Task A_loop_with_no_run_ends_at_a_limit_too(string text, string limit)
    {
        var failure = await new Script($"@state text = '{new string('x', 10_000)}'\n{text}").FailsAsync();

        Assert.Contains(limit, failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_answer_that_is_refused_cut_off_or_of_another_type_is_not_stored()
    {
        static async Task<string> FailureOfAsync(ChatResponse response)
        {
            var script = new Script("@state n = 0\n@effect run => n");
            script.Model.Enqueue(response);
            return (await script.FailsAsync()).Message;
        }

        var cut = Answering.With(new TextContent("12"));
        cut.FinishReason = ChatFinishReason.Length;

        Assert.Contains("cut off", await FailureOfAsync(cut), StringComparison.Ordinal);
        Assert.EndsWith("refused: No.", await FailureOfAsync(Answering.With(new ErrorContent("No."))), StringComparison.Ordinal);
        Assert.Contains(
            "\"twelve\" does not fit",
            await FailureOfAsync(Answering.With(new TextContent("twelve"))),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("@effect run")]
    [InlineData("@effect input => a")]
    [InlineData("@await-all\n    @effect run\n    @effect input => a\n    @effect input => b")]
    public async Task Cancellation_ends_a_wait_on_what_ignores_it_and_the_memory_stays_whole(string wait)
    {
        using var cancellation = new CancellationTokenSource();
        async Task<T> NeverAsync<T>()
        {
            await cancellation.CancelAsync();
            return await new TaskCompletionSource<T>().Task;
        }

        using var model = new Answering(_ => NeverAsync<ChatResponse>());
        var script = new Script($"@memory var n = 1\n{wait}\n@state n = 2");
        script.Options.Ask = (_, _) => NeverAsync<string>();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => script.RunAsync(client: model, cancellation: cancellation.Token));

        Assert.Equal(1, (await script.Options.Memory.LoadAsync())["n"].GetInt32());
    }
}
