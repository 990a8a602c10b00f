using System.Text.Json;

namespace PromptGen.Cli.Tests;

public class ScriptTests
{
    private const string Counting = "@state count = 0\n<< Count. >>\n@effect run\n@effect log ${count}\n";

    [Fact]
    public void A_script_streams_its_answers_logs_and_reads_its_input_from_the_pipe()
    {
        using var bench = new Bench(
            StreamedCall("set_variable", """{"name": "title", "value": "Leaves"}"""),
            Stream("Sto", "red."),
            Stream("Fine.")
        );
        bench.With("check.mgx", "<< Check ${text}. >>\n@effect run => verdict\n");
        bench.With(
            "title.mgx",
            """
            ---
            model: small
            ---
            @effect input "Mood for ${topic}?" => mood
            << A ${mood} title about ${topic}, in `title`. >>
            @effect run
            @effect log Got ${title}
            @effect exec check.mgx text=title => verdict
            @effect log It is ${verdict}
            """
        );

        var outcome = bench.Pipe("calm\n", "title.mgx", "-c", """{"topic": "tea"}""", "--allow", "read");

        Assert.Equal("Stored.\nGot Leaves\n\nFine.\nIt is Fine.\n", outcome.Succeeded());
        Assert.Equal("Mood for tea?\n", outcome.Messages);
        Assert.StartsWith("user: A calm title about tea", bench.Sent(0)[^1], StringComparison.Ordinal);
        Assert.Equal(["get_variable", "set_variable", "read_file", "list_files"], bench.Offered(0));
        Assert.Equal(
            ["small true", "small true", "small true"],
            bench.Requests.Select(request => $"{request["model"]} {request["stream"]}")
        );
        Assert.False(File.Exists(bench.Folder["memory.json"]));
    }

    [Fact]
    public void A_log_and_a_question_show_no_control_character_and_no_key_and_the_output_file_takes_the_answers()
    {
        var value = JsonSerializer.Serialize(new { name = "note", value = $"\u001b[2J{Bench.Key}" });
        using var bench = new Bench(StreamedCall("set_variable", value), Stream("Done."));
        bench.With("s.mgx", "<< Go. >>\n@effect run\n@effect log ${note}\n@effect input \"${note}?\" => reply\n");

        var outcome = bench.Pipe("yes\n", "s.mgx", "-o", "out.txt", "--model", "big");

        Assert.Equal("␛[2J[hidden]\n", outcome.Succeeded());
        Assert.Equal("␛[2J[hidden]?\n", outcome.Messages);
        Assert.Equal("Done.\n", bench.Folder.Read("out.txt"));
        Assert.Equal("big", $"{bench.Requests[0]["model"]}");
    }

    [Fact]
    public void A_script_that_calls_no_model_needs_no_endpoint()
    {
        using var bench = new Bench().With("s.mgx", "@effect log hello\n");
        bench.Variables["OPENAI_BASE_URL"] = null;

        Assert.Equal("hello\n", bench.Run("s.mgx").Succeeded());
    }

    [Fact]
    public void A_script_that_calls_CSharp_even_in_a_child_is_refused_before_any_call()
    {
        using var bench = new Bench()
            .With("s.mgx", "<< Go. >>\n@effect run\n@effect exec child.mgx\n")
            .With("child.mgx", "@effect func add(1, 2) => sum\n");

        bench.Run("s.mgx").Failed(2, "child.mgx(1): The script calls the C# function 'add'");

        Assert.Empty(bench.Requests);
    }

    [Theory, Trait("Category", "Slow")]
    [InlineData("set_variable", """{"name": "count", "value": "many"}""", "'count' has the type integer, and \"many\" does not fit")]
    [InlineData("fly\u001b[2J", "{}", "which it was not offered")]
    [InlineData("get_variable", """{"name": "count"}""", "at the limit of 40 calls in one run")]
    public void A_model_that_sets_wrong_types_calls_unknown_tools_or_never_stops_ends_the_script(
        string tool,
        string arguments,
        string message
    )
    {
        using var bench = new Bench(new ChatServer { Otherwise = _ => StreamedCall(tool, arguments) }).With("s.mgx", Counting);

        var outcome = bench.Run("s.mgx");

        outcome.Failed(5, message);
        Assert.StartsWith("promptgen: s.mgx(3): ", outcome.Messages, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', outcome.Messages);
        Assert.InRange(bench.Requests.Count, 5, 40);
    }

    [Fact, Trait("Category", "Slow")]
    public void A_loop_that_never_ends_is_stopped_at_100_runs()
    {
        using var bench = new Bench(new ChatServer { Otherwise = _ => Stream("No.") });
        bench.With("s.mgx", "@state done = false\n<< Go. >>\nwhile done is false:\n    @effect run\n");

        bench.Run("s.mgx").Failed(5, "the limit of 100 runs");

        Assert.Equal(100, bench.Requests.Count);
    }

    [Theory, Trait("Category", "Slow")]
    [InlineData(Counting, "", 5, "s.mgx(3): The run failed: The call to ")]
    [InlineData(Counting, "--chat", 1, "it takes no --chat")]
    [InlineData(Counting, "s.mgx", 1, "it takes no context files")]
    [InlineData("@effect rnu\n", "", 2, "s.mgx(1,")]
    [InlineData("@effect input \"Who?\" => who\n", "", 2, "s.mgx(1): Asking for input failed: The input ended with no answer to 'Who?'")]
    [InlineData("@memory var count = 0\n", "", 3, "memory.json' is damaged")]
    [InlineData("@memory var count = 0\n", "-o memory.json", 4, "is one of the files that are read")]
    public void Each_kind_of_failure_has_its_exit_code(string script, string arguments, int code, string message)
    {
        using var bench = new Bench(Status(400)).With("s.mgx", script).With("memory.json", "{ oops");

        bench.Run(["s.mgx", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Failed(code, message);

        Assert.Equal("{ oops", bench.Folder.Read("memory.json"));
    }

    [Fact, Trait("Category", "Slow")]
    public void Runs_that_go_together_are_sent_together_and_their_answers_are_not_mixed()
    {
        using var together = new Barrier(2);
        Reply Answer(System.Text.Json.Nodes.JsonNode request)
        {
            var word = request.ToJsonString().Contains("Say x", StringComparison.Ordinal) ? "x" : "y";
            return together.SignalAndWait(Waiting.Patience) ? Stream([.. Enumerable.Repeat(word, 500)]) : Status(400);
        }

        using var bench = new Bench(new ChatServer { Otherwise = Answer }).With(
            "say.mgx",
            "<< Say ${word} >>\n@effect run\n@effect log said\n"
        );
        bench.With("s.mgx", "@await-all\n    @effect exec say.mgx word=\"x\"\n    @effect exec say.mgx word=\"y\"\n");

        var lines = bench.Run("s.mgx").Succeeded().Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(["said", "said", new('x', 500), new('y', 500)], lines.Order());
    }

    [TerminalFact, Trait("Category", "Slow")]
    public void A_terminal_is_asked_and_shows_each_run_tool_call_and_token_count_as_it_happens()
    {
        using var bench = new Bench(
            StreamedCall("set_variable", """{"name":"count","value":2}"""),
            StreamedCall("write_file", """{"path":"a.txt","content":"x"}"""),
            Stream("Counted.")
        );
        bench.With(
            "s.mgx",
            "@state count = 0\n@effect input \"Count [what]?\" => what\n<< Count ${what}. >>\n@effect run first\n@effect log Got ${count}\n"
        );
        using var terminal = new Tmux(bench, "promptgen run s.mgx --allow write");

        terminal.Await("Count [what]?").Type("sheep");
        terminal.Await(
            "run 1: s (first) on usual\n  tool: set_variable {\"name\":\"count\",\"value\":2}\n  tokens: 11 in, 7 out\n  result: 'count' is set."
        );
        terminal.Await("[y/N]").Type("y").Await("Counted.\n  tokens: 11 in, 7 out\nGot 2\n").AwaitExit(0);

        Assert.StartsWith("user: Count sheep.", bench.Sent(0)[^1], StringComparison.Ordinal);
        Assert.Equal("x", bench.Folder.Read("a.txt"));
    }
}
