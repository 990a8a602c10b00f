using System.Text.Json.Nodes;

namespace PromptGen.Cli.Tests;

[Trait("Category", "Slow")]
public class MemoryTests
{
    private static readonly string Padding = new('p', 200_000);

    [TerminalFact]
    public void Ctrl_C_stops_a_script_that_waits_for_the_model_and_the_memory_is_whole()
    {
        using var bench = new Bench(
            StreamedCall("set_variable", """{"name": "count", "value": 1}"""),
            Stream("One."),
            StalledStream("Two")
        );
        bench
            .With("memory.json", """{"other": true}""")
            .With("s.mgx", "@memory var count = 0\n<< Count. >>\n@effect run\n@effect run\n@effect log Late\n");
        using var terminal = new Tmux(bench, "promptgen run s.mgx");

        terminal.Await("Two").Press("C-c").AwaitExit(130);

        Assert.Equal("""{"count":1,"other":true}""", Memory(bench).ToJsonString());
        Assert.DoesNotContain("Late", terminal.Screen, StringComparison.Ordinal);
    }

    [TerminalFact]
    public void Ctrl_C_in_the_middle_of_writes_leaves_a_whole_file_and_nothing_else()
    {
        using var bench = Writing();
        using var terminal = new Tmux(bench, "promptgen run s.mgx");
        AwaitWrites(bench);

        terminal.Press("C-c").AwaitExit(130);

        AssertWhole(bench);
        Assert.Equal(["memory.json", "s.mgx"], Directory.GetFiles(bench.Folder.Path).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void A_kill_in_the_middle_of_writes_leaves_the_old_file_or_the_new_and_no_lock()
    {
        using var bench = Writing();
        for (var round = 0; round < 5; round++)
        {
            var tool = bench.Start("", "s.mgx");
            AwaitWrites(bench);

            tool.Kill();

            AssertWhole(bench);
        }
    }

    [Fact]
    public void Two_processes_that_write_one_file_lose_no_key()
    {
        // Each starts to write when its first call is answered, which is once both have made theirs.
        using var together = new Barrier(2);
        using var bench = new Bench(
            new ChatServer { Otherwise = _ => together.SignalAndWait(Waiting.Patience) ? Stream("Go.") : Status(400) }
        );
        string[] names = ["a", "b"];
        var keys = names.ToDictionary(name => name, name => Enumerable.Range(0, 100).Select(number => $"{name}{number}").ToList());
        foreach (var name in names)
        {
            bench.With($"{name}.mgx", "<< Wait. >>\n@effect run\n" + string.Concat(keys[name].Select(key => $"@memory var {key} = 1\n")));
        }

        var tools = Array.ConvertAll(names, name => bench.Start("", $"{name}.mgx"));

        Assert.All(tools, tool => tool.Wait().Succeeded());
        Assert.Equal(keys.Values.SelectMany(own => own).Order(), Memory(bench).Select(entry => entry.Key).Order());
    }

    private static Bench Writing() =>
        new Bench()
            .With("memory.json", $$"""{"padding": "{{Padding}}", "count": 0}""")
            .With("s.mgx", "@memory var count = 0\nwhile count < 3:\n    @state count = 1\n    @state count = 2\n");

    private static JsonObject Memory(Bench bench)
    {
        using var file = new FileStream(
            bench.Folder["memory.json"],
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete
        );
        return Assert.IsType<JsonObject>(JsonNode.Parse(file));
    }

    // Each look at the file also shows that a reader never finds half of one.
    private static void AwaitWrites(Bench bench)
    {
        var seen = new HashSet<string>();
        bool HasSeenBoth()
        {
            seen.Add($"{Memory(bench)["count"]}");
            return seen.IsSupersetOf(["1", "2"]);
        }

        Waiting.Until(HasSeenBoth, () => "The script does not write.");
    }

    private static void AssertWhole(Bench bench)
    {
        var memory = Memory(bench);
        Assert.Equal(Padding, $"{memory["padding"]}");
        Assert.Matches("^[12]$", $"{memory["count"]}");
    }
}
