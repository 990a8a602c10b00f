namespace PromptGen.Cli.Tests;

public class ConversationTests
{
    [Fact]
    public void A_role_comes_first_and_a_pipeline_goes_on_in_the_same_conversation()
    {
        using var bench = new Bench(Stream("A"), Stream("B\n"), Stream("C"), Stream("D"))
            .With("prompts/roles/poet.md", "You are a poet of {{ $topic }}.")
            .With("prompts/draft.md", "---\nmodel: small\ntemperature: 1\npipeline: [steps/cut, rhyme]\n---\nDraft.")
            .With("prompts/steps/cut.txt", "Cut the [TOPIC].")
            .With("prompts/rhyme.md", "---\nmodel: big\n---\nRhyme.")
            .With("prompts/sign.md", "Sign.");

        var output = bench.Run("draft", "--role", "poet", "--next", "sign", "-c", """{"topic": "tea"}""").Succeeded();

        Assert.Equal("A\n\nB\n\nC\n\nD\n", output);
        Assert.Equal(
            ["system: You are a poet of tea.", "user: Draft.", "assistant: A", "user: Cut the tea.", "assistant: B\n", "user: Rhyme."],
            bench.Sent(2)
        );
        Assert.Equal(
            ["small 1", "small ", "big ", "big "],
            bench.Requests.Select(request => $"{request["model"]} {request["temperature"]}")
        );
    }

    [Fact]
    public void A_directive_names_what_follows_and_takes_the_place_of_the_rest_of_the_pipeline()
    {
        using var bench = new Bench(Stream("1"), Stream("2"), Stream("3"))
            .With("a.txt", "//pipeline b, c\n//ruby 1\nA")
            .With("b.txt", "//next [THEN]\nB")
            .With("b.json", """{"[THEN]": ["c", "d"]}""")
            .With("c.txt", "C")
            .With("d.txt", "D");

        var outcome = bench.Run("a.txt");

        Assert.Equal(["user: A", "assistant: 1", "user: B", "assistant: 2", "user: D"], bench.LastSent);
        Assert.Contains("takes the place of 'c.txt'", outcome.Messages, StringComparison.Ordinal);
        Assert.Contains("'//ruby', which the tool neither runs nor sends", outcome.Messages, StringComparison.Ordinal);
        Assert.Equal("""{"[THEN]": ["c", "d"]}""", bench.Folder.Read("b.json"));
    }

    [Fact]
    public void With_no_terminal_a_chat_takes_the_lines_of_standard_input_and_instructions_wait_for_the_first()
    {
        using var bench = new Bench(Stream("1"), Stream("2")).With("bot.md", "@system\nBe kind.");

        var output = bench.Pipe("hello\n\nmore é\nexit\nunread\n", "bot.md", "--chat").Succeeded();

        Assert.Equal("1\n\n2\n", output);
        Assert.Equal(["system: Be kind.", "user: hello", "assistant: 1", "user: more é"], bench.LastSent);
    }

    [Fact]
    public void With_no_terminal_a_file_is_read_and_a_write_and_a_command_are_refused()
    {
        using var bench = new Bench(
            StreamedCall("read_file", """{"path": "notes.txt"}"""),
            StreamedCall("write_file", """{"path": "new.txt", "content": "x"}"""),
            StreamedCall("run_command", """{"command": "echo x > ran.txt"}"""),
            Stream("Done.")
        );
        bench.With("p.md", "Work.").With("notes.txt", "a \"note\"\n");

        var outcome = bench.Pipe("y\ny\n", "p.md", "--allow", "read,write", "--allow", "run");

        var refusal = "tool: Error: This was refused, because there is no terminal on which to ask the user.";
        Assert.Equal("Done.\n", outcome.Succeeded());
        Assert.Equal(["read_file", "list_files", "write_file", "run_command"], bench.Offered(0));
        Assert.Equal(
            ["tool: a \"note\"\n", refusal, refusal],
            bench.LastSent.Where(line => line.StartsWith("tool", StringComparison.Ordinal))
        );
        Assert.Equal(["notes.txt", "p.md"], Directory.GetFiles(bench.Folder.Path).Select(Path.GetFileName).Order());
        Assert.Contains("refused to create new.txt", outcome.Messages, StringComparison.Ordinal);
    }

    [Fact, Trait("Category", "Slow")]
    public void A_model_that_never_stops_calling_tools_is_stopped_and_gets_none_that_was_not_allowed()
    {
        var server = new ChatServer { Otherwise = _ => StreamedCall("write_file", """{"path": "a", "content": "x"}""") };
        using var bench = new Bench(server).With("p.md", "Work.");

        bench.Run("p.md", "--allow", "read").Failed(5, "still calling tools after 40 rounds");

        Assert.InRange(bench.Requests.Count, 40, 41);
        Assert.Contains("not found", bench.Sent(1)[^1], StringComparison.Ordinal);
    }

    [Fact, Trait("Category", "Slow")]
    public void Arguments_that_do_not_fit_go_back_to_the_model()
    {
        string[] arguments =
        [
            "{}",
            "{not json",
            "[1]",
            """{"path": null}""",
            """{"path": {"a": 1}}""",
            """{"path": "\ud800"}""",
            """{"path": "p.md", "offset": "x"}""",
        ];
        using var bench = new Bench([.. arguments.Select(json => StreamedCall("read_file", json)), Stream("Done.")]).With("p.md", "Work.");

        Assert.Equal("Done.\n", bench.Run("p.md", "--allow", "read").Succeeded());

        Assert.Equal(arguments.Length, bench.LastSent.Count(line => line.StartsWith("tool: Error: ", StringComparison.Ordinal)));
    }
}
