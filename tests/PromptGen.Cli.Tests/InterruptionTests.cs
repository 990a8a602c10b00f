using System.Diagnostics;
using System.Globalization;

namespace PromptGen.Cli.Tests;

/// <summary>In each, the tool would wait for ever if Ctrl+C did not stop it.</summary>
[Trait("Category", "Slow")]
public class InterruptionTests
{
    [TerminalFact]
    public void Ctrl_C_stops_an_answer_and_leaves_the_output_file_as_it_was()
    {
        using var bench = new Bench(StalledStream("The start")).With("p.md", "Why?").With("out.txt", "old");
        using var terminal = new Tmux(bench, "promptgen run p.md -o out.txt");

        terminal.Await("The start").Press("C-c").AwaitExit(130);

        Assert.Equal("old", bench.Folder.Read("out.txt"));
    }

    [TerminalFact]
    public void Ctrl_C_at_a_keyword_saves_and_sends_nothing()
    {
        using var bench = new Bench().With("p.txt", "[NAME]").With("p.json", """{"[NAME]": ["Ann"]}""");
        using var terminal = new Tmux(bench, "promptgen run p.txt");

        terminal.Await("[Ann]:").Press("B").Await("[Ann]: B").Press("C-c").AwaitExit(130);

        Assert.True(terminal.IsRestored);
        Assert.Equal("""{"[NAME]": ["Ann"]}""", bench.Folder.Read("p.json"));
        Assert.Empty(bench.Requests);
    }

    [TerminalFact]
    public void Ctrl_C_at_a_question_does_not_agree_to_it()
    {
        using var bench = new Bench(StreamedCall("write_file", """{"path": "a.txt", "content": "x"}""")).With("p.md", "Work.");
        using var terminal = new Tmux(bench, "promptgen run p.md --allow write");

        terminal.Await("[y/N]").Press("y").Await("[y/N] y").Press("C-c").AwaitExit(130);

        Assert.True(terminal.IsRestored);
        Assert.False(File.Exists(bench.Folder["a.txt"]));
        Assert.Single(bench.Requests);
    }

    [TerminalFact]
    public void Ctrl_C_ends_a_command_even_one_that_ignores_it()
    {
        var call = StreamedCall("run_command", """{"command": "trap '' INT HUP; echo $$ > id; mv id pid; exec sleep 300"}""");
        using var bench = new Bench(call).With("p.md", "Work.");
        using var terminal = new Tmux(bench, "promptgen run p.md --allow run");
        terminal.Await("[y/N]").Type("y");
        Waiting.Until(() => File.Exists(bench.Folder["pid"]), () => terminal.Screen);
        using var command = Process.GetProcessById(int.Parse(bench.Folder.Read("pid"), CultureInfo.InvariantCulture));

        terminal.Press("C-c").AwaitExit(130);

        Assert.True(command.WaitForExit(Waiting.Patience));
        Assert.Single(bench.Requests);
    }
}
