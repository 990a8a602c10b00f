namespace PromptGen.Agents.Tests;

public class EffectTests
{
    [Fact]
    public async Task The_window_grows_with_its_roles_until_it_is_cleared_and_holds_no_answer()
    {
        var script = new Script(
            "@system\n<< S >>\n@user\n<< A >>\n@effect run\n<< B >>\n@effect run\n@effect context clear\n<< C >>\n@effect run"
        );

        var end = await script.Says("1", "2", "3").RunAsync();

        Assert.Equal(["<system>S\n<user>A\n", "<system>S\n<user>A\nB\n", "<user>C\n"], script.Sent);
        Assert.Equal(["1", "2", "3"], end.Answers);
    }

    [Fact]
    public async Task Text_is_filled_in_when_its_block_is_reached_and_state_assigns_each_time()
    {
        var script = new Script("for i in range(2):\n    @state n = 1\n    << ${n} >>\n    @effect run\n    << ${n} >>\n@effect run");

        await script.Sets("n", "7").Says("", "", "").RunAsync();

        Assert.Equal("<user>1\n7\n1\n1\n", script.Sent.Last());
    }

    [Theory]
    [InlineData("@state a = \"\\u00e9\\n\\/\\q\"", "é\n/\\q")]
    [InlineData("@state a = 'it\\'s \\x41 \\U0001F600'", "it's A \U0001F600")]
    [InlineData("@state a = '''a 'b' c'''", "a 'b' c")]
    [InlineData("@state a = True", "True")]
    [InlineData("@state a = 1_000", "1000")]
    [InlineData("@state a = (1)", "1")]
    [InlineData("@state a = {'k': [1, None, (True,)], \"é\": 2.5}", """{"k":[1,null,[true]],"é":2.5}""")]
    public async Task A_literal_is_JSON_or_Python(string state, string printed)
    {
        var script = new Script(state + "\n@effect log ${a}");

        await script.RunAsync();

        Assert.Equal([printed], script.Logged);
    }

    [Theory]
    [InlineData("a", "{ \"b\": 1 }", true)]
    [InlineData("a", "{}", false)]
    [InlineData("a.b.c == 2", "{ \"b\": { \"c\": 2.0 } }", true)]
    [InlineData("a.b.c", "{ \"b\": 3 }", false)]
    [InlineData("a.b is None", "{ \"b\": null }", true)]
    [InlineData("a != 24", "[24]", true)]
    [InlineData("a > 9", "\"10\"", true)]
    [InlineData("a > 9", "null", false)]
    [InlineData("a is true", "true", true)]
    [InlineData("a is true", "1", false)]
    [InlineData("'b' in a", "{ \"b\": 0 }", true)]
    [InlineData("2 in a", "[1, 2]", true)]
    [InlineData("'ell' in a", "\"hello\"", true)]
    [InlineData("a in ['x', 'y']", "\"y\"", true)]
    [InlineData("a == []", "[]", true)]
    public async Task JSON_with_no_type_is_tested_as_in_Python(string condition, string value, bool holds)
    {
        var script = new Script($"@state a = {{}}\n@state a = 0\n@effect run\nif {condition}:\n    @effect log yes");

        await script.Sets("a", value).Says("").RunAsync();

        Assert.Equal(holds, script.Logged.Count == 1);
    }

    [Fact]
    public async Task A_loop_over_JSON_that_is_no_list_fails_at_its_line()
    {
        var script = new Script("@effect run\n@effect log ${a}\nfor x in a:\n    @effect log ${x}");

        var failure = await script.Sets("a", "5").Says("").FailsAsync();

        Assert.Equal("prompts/p.mgx(3): A loop needs a list or an object, and is given 5.", failure.Message);
    }

    [Fact]
    public async Task An_include_is_given_the_variable_if_the_script_has_one_and_else_the_word()
    {
        var script = new Script(
            "[[ _part a=who b=nobody c=\"who\" ]]\n@effect run\n@effect log ${who}",
            ("prompts/_part.mg", "<< ${a} ${b} ${c} >>")
        );

        await script.Says("").RunAsync("who: Kim");

        Assert.Equal(["<user>Kim nobody who\n"], script.Sent);
    }

    [Fact]
    public async Task State_in_an_include_is_its_own()
    {
        var script = new Script(
            "@state a = 1\n[[ _part ]]\n@effect log ${a}",
            ("prompts/_part.mg", "@state a = {'b': 2}\n@effect log ${a.b}")
        );

        await script.RunAsync();

        Assert.Equal(["2", "1"], script.Logged);
    }

    [Fact]
    public async Task Input_asks_its_question_and_the_answer_is_read_as_the_variables_type()
    {
        var script = new Script(
            "@effect input \"${who}:\\nhow many => \\\"?\" => n\nfor i in range(n):\n    @effect log '${i}'\n@effect input => rest"
        );
        List<string> questions = [];
        script.Options.Ask = (question, _) =>
        {
            questions.Add(question);
            return Task.FromResult(" 2 ");
        };

        var end = await script.RunAsync("who: Kim");

        Assert.Equal(["Kim:\nhow many => \"?", ""], questions);
        Assert.Equal(["0", "1"], script.Logged);
        Assert.Equal(" 2 ", $"{end["rest"]}");
    }

    [Fact]
    public async Task A_script_whose_child_asks_fails_before_its_first_call_if_no_one_can_answer()
    {
        var script = new Script("@effect run\n@effect exec _c", ("prompts/_c.mgx", "\n@effect input => a"));

        var failure = await script.FailsAsync();

        Assert.Equal(("prompts/_c.mgx", 2), (failure.File, failure.Line));
        Assert.Contains("AgentOptions.Ask", failure.Message, StringComparison.Ordinal);
        Assert.Empty(script.Model.Calls);
    }

    [Fact]
    public async Task A_child_has_a_new_window_and_its_stop_ends_only_itself()
    {
        var child = ("prompts/_c.mgx", "<< ${word}: use `mood`, set `notes` >>\n@effect run => reply\n@effect stop\n@effect log never");
        var script = new Script(
            "<< Parent >>\n@effect exec _c word=cats mood=1 => reply, notes\n@effect log ${reply} ${notes}\n@effect run",
            child
        );
        script.Model.EnqueueToolCall("get_variable", """{ "name": "mood" }""");

        var end = await script.Sets("notes", "[1]").Says("Hi", "Bye").RunAsync();

        Assert.Equal(["<user>cats: use `mood`, set `notes`\n", "<user>Parent\n"], script.Sent);
        Assert.Equal("1", script.ToolResults.First());
        Assert.Equal(["Hi [1]"], script.Logged);
        Assert.Equal(["Bye"], end.Answers);
    }

    [Fact]
    public async Task A_childs_failure_names_its_own_line_and_the_line_that_started_it()
    {
        var script = new Script("\n@effect exec _c", ("prompts/_c.mgx", "@state n = 1\n\n@effect run"));
        script.Model.Enqueue(new TimeoutException("Too slow."));

        var failure = await script.FailsAsync();

        Assert.Equal("prompts/_c.mgx(3): The run failed: Too slow. The script was started at prompts/p.mgx(2).", failure.Message);
        Assert.IsType<TimeoutException>(failure.InnerException);
        Assert.Equal(1, failure.Variables["n"].GetInt32());
    }

    [Fact]
    public async Task Effects_under_await_all_run_at_once_and_are_stored_in_the_order_written()
    {
        var secondHasAnswered = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var model = new Answering(async text =>
        {
            await (text == "first" ? secondHasAnswered.Task.WaitAsync(TimeSpan.FromMinutes(1)) : Task.CompletedTask);
            return Answering.With(new TextContent(text));
        });
        var script = new Script(
            "@await-all\n    @effect exec _c word='first' => reply\n    @effect stop\n    @effect exec _c word='second' => reply\n@effect log never",
            ("prompts/_c.mgx", "<< ${word} >>\n@effect run => reply\n@effect log ${reply}")
        );
        script.Options.Log = line =>
        {
            script.Logged.Add(line);
            secondHasAnswered.TrySetResult();
        };

        var end = await script.RunAsync(client: model);

        Assert.Equal(["second", "first"], script.Logged);
        Assert.Equal("second", $"{end["reply"]}");
    }

    [Fact]
    public async Task Every_failure_under_await_all_is_thrown_with_what_the_others_stored()
    {
        using var model = new Answering(text =>
            text == "ok" ? Task.FromResult(Answering.With(new TextContent(text))) : throw new IOException(text)
        );
        var script = new Script(
            "@await-all\n    @effect exec _c word='a'\n    @effect exec _c word='ok' => reply\n    @effect exec _c word='b'",
            ("prompts/_c.mgx", "<< ${word} >>\n@effect run => reply")
        );

        var failure = await script.FailsAsync(model);

        var all = Assert.IsType<AggregateException>(failure.InnerException).InnerExceptions;
        Assert.Equal(["a", "b"], all.Select(one => one.InnerException?.Message));
        Assert.StartsWith("prompts/p.mgx(1): 2 of the 3 effects", failure.Message, StringComparison.Ordinal);
        Assert.Equal("ok", failure.Variables["reply"].GetString());
    }
}
