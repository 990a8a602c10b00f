using System.Text.Json;
using System.Text.Json.Nodes;

namespace PromptGen.Cli.Tests;

[Trait("Category", "Slow")]
public class TerminalTests
{
    [TerminalFact]
    public void A_keywords_last_values_are_offered_and_the_answers_are_saved()
    {
        using var bench = new Bench(Stream("Hi."))
            .With("p.txt", "[NAME] of [CITY] likes [FOOD], [DRINK] and [GIVEN].")
            .With("p.json", """{"[NAME]": ["Ann", "[red]Bo", "Cyril"], "[CITY]": ["Oslo"], "[DRINK]": ["tea"]}""");
        using var terminal = new Tmux(bench, """promptgen run p.txt -c '{"given": "cake"}' > answer.txt""");

        terminal.Await("'Cyril', '[red]Bo', 'Ann'").Await("NAME (string) [Cyril]:").Press("Up", "Up", "Up", "Down", "b", "Enter");
        terminal.Await("CITY (string) [Oslo]:").Press("Enter");
        terminal.Await("FOOD (string):").Type("rice");
        terminal.Await("DRINK (string) [tea]:").Type("café").AwaitExit(0);

        Assert.Equal(["user: [red]Bob of Oslo likes rice, café and cake."], bench.Sent(0));
        Assert.Equal("Hi.\n", bench.Folder.Read("answer.txt"));
        var expected =
            """{"[NAME]": ["Ann", "[red]Bo", "Cyril", "[red]Bob"], "[CITY]": ["Oslo"], "[DRINK]": ["tea", "café"], "[FOOD]": ["rice"]}""";
        Assert.Equal(JsonNode.Parse(expected)?.ToJsonString(), JsonNode.Parse(bench.Folder.Read("p.json"))?.ToJsonString());
    }

    [TerminalFact]
    public void A_chat_goes_on_until_the_input_ends()
    {
        using var bench = new Bench(Stream("First."), Stream("Second.")).With("p.md", "Hello.");
        using var terminal = new Tmux(bench, "promptgen run p.md --chat");

        terminal.Await("end the chat.\n>").Type("And then?").Await("Second.\n>").Press("C-d").AwaitExit(0);

        Assert.Equal(["user: Hello.", "assistant: First.", "user: And then?"], bench.Sent(1));
    }

    [TerminalFact]
    public void With_piped_input_the_terminal_still_answers_and_an_interrupted_chat_is_saved()
    {
        using var bench = new Bench(
            Stream("First."),
            StreamedCall("write_file", """{"path": "a.txt", "content": "x"}"""),
            Stream("Second.")
        );
        bench.With("p.txt", "Review for [NAME].");
        using var terminal = new Tmux(bench, "echo the diff | promptgen run p.txt --chat --allow write -o out.txt");

        terminal.Await("NAME (string):").Type("Kim").Await("end the chat.\n>").Type("Fix it.");
        terminal.Await("[y/N]").Type("y").Await("Second.\n>").Press("C-c").AwaitExit(130);

        Assert.Equal(["user: Review for Kim.\n\nthe diff\n", "assistant: First.", "user: Fix it."], bench.Sent(1));
        Assert.Equal("x", bench.Folder.Read("a.txt"));
        Assert.Equal("First.\n\nSecond.\n", bench.Folder.Read("out.txt"));
    }

    [TerminalFact]
    public void Each_write_and_command_is_shown_and_asked_for_and_a_command_gets_no_key()
    {
        using var bench = new Bench(
            StreamedCall("write_file", """{"path": "no.txt", "content": "one\ntwo\n"}"""),
            StreamedCall("write_file", """{"path": "sub/yes.txt", "content": "three"}"""),
            StreamedCall("run_command", """{"command": "env > env.txt; echo ran"}"""),
            Stream("Done.")
        );
        bench.With("p.md", "Work.").Variables["COPY_OF_KEY"] = $"Bearer {Bench.Key}";
        using var terminal = new Tmux(bench, "read go; promptgen run p.md --allow write,run");

        // The y is typed before the tool starts, and so must not count.
        terminal.Press("Enter", "y", "Enter");
        terminal.Await("  | one\n  | two\nCreate no.txt").Press("Enter");
        terminal.Await("  | three\nCreate sub/yes.txt").Type("y");
        terminal.Await("  | env > env.txt; echo ran\nRun this command").Type("yes").AwaitExit(0);

        Assert.False(File.Exists(bench.Folder["no.txt"]));
        Assert.Equal("tool: Error: This was refused, because the user said no.", bench.Sent(1)[^1]);
        Assert.Equal("three", bench.Folder.Read("sub/yes.txt"));
        Assert.Equal("tool: Exit code 0.\nran\n", bench.Sent(3)[^1]);
        Assert.Contains("OPENAI_MODEL=usual", bench.Folder.Read("env.txt"), StringComparison.Ordinal);
        Assert.DoesNotContain(Bench.Key, bench.Folder.Read("env.txt"), StringComparison.Ordinal);
    }

    [TerminalFact]
    public void Nothing_from_a_model_steers_the_terminal_is_read_as_markup_or_shows_the_key()
    {
        var text = $"\u001b]0;title\u0007\u001b[2J\u009b2J[red]x[/][oops {Bench.Key}";
        using var bench = new Bench(
            StreamedCall(text, JsonSerializer.Serialize(new Dictionary<string, string> { [text] = text })),
            StreamedCall("run_command", JsonSerializer.Serialize(new { command = text })),
            Stream([.. text.Select(character => character.ToString())]),
            Status(400, text)
        );
        bench.With("p.md", "Work.");
        using var terminal = new Tmux(bench, "promptgen run p.md --allow run --next p");

        terminal.Await("[y/N]").Type("n").AwaitExit(5);

        Assert.All(["\u001b]0;title", "\u001b[2J", "\u0007", "\u009b", Bench.Key], part =>
            Assert.DoesNotContain(part, terminal.Bytes, StringComparison.Ordinal)
        );
        Assert.All(["  tool: ", "  | ", "\n", "status 400: "], start =>
            Assert.Matches(
                System.Text.RegularExpressions.Regex.Escape(start) + @".?\]0;title.*\[red\]x\[/\]\[oops \[hidden\]",
                terminal.Screen
            )
        );
    }
}
