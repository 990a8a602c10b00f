using System.Text.Json;

namespace PromptGen.Agents.Tests;

public sealed class MemoryTests : IDisposable
{
    private static readonly string Stored = File.ReadAllText(Repository.PathTo("tests/PromptGen.Agents.Tests/Stored/memory-v1.json"));

    private readonly TempFolder _folder = new();

    private string Path => _folder["memory.json"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_stored_file_opens_and_only_the_value_that_changes_is_rewritten()
    {
        File.WriteAllText(Path, Stored);
        var script = WithFile(
            "@memory var colour\n@memory var tags = []\n@memory var visits = 0\n@memory var unset\n@effect log ${colour} ${visits}\n@effect run"
        );

        var end = await script.Sets("tags", """["é", "b"]""").Says("").RunAsync();

        Assert.Equal(["blå 2"], script.Logged);
        Assert.Empty(end.Extra);
        Assert.Equal(Stored.Replace("\"a\"", "\"\\u00e9\"", StringComparison.Ordinal), File.ReadAllText(Path));
        Assert.Equal([Path], Directory.GetFiles(_folder.Path));
    }

    [Theory]
    [InlineData("@memory var a\n@memory var b\n@memory clear", "{\n  \"c\": 3\n}\n")]
    [InlineData("@memory var a\n@memory delete a\n@state a = 9\n@memory delete c", "{\n  \"b\": 2\n}\n")]
    [InlineData(
        "@state a = 0\n@memory var a = 5\n@memory var d = 'new'",
        "{\n  \"a\": 1,\n  \"b\": 2,\n  \"c\": 3,\n  \"d\": \"new\"\n}\n"
    )]
    public async Task Only_the_names_that_the_script_declares_change(string text, string after)
    {
        File.WriteAllText(Path, """{ "c": 3, "b": 2, "a": 1 }""");

        await WithFile(text).RunAsync();

        Assert.Equal(after, File.ReadAllText(Path));
    }

    [Fact]
    public async Task A_value_is_saved_after_the_effect_that_changes_it_also_if_that_fails()
    {
        var script = WithFile("@memory var a\n@memory var b\n@effect run\n@effect log saved\n@effect run");
        script.Options.Log = _ => script.Logged.Add(File.ReadAllText(Path));

        await script.Sets("a", "1").Says("").Sets("b", "2").FailsAsync();

        Assert.Equal(["{\n  \"a\": 1\n}\n"], script.Logged);
        Assert.Equal("{\n  \"a\": 1,\n  \"b\": 2\n}\n", File.ReadAllText(Path));
    }

    [Fact]
    public async Task A_script_with_no_memory_touches_no_file()
    {
        File.WriteAllText(Path, "damaged");

        await WithFile("@state a = 1\n@effect run").Sets("b", "2").Says("").RunAsync();

        Assert.Equal("damaged", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Path))));
    }

    [Theory]
    [InlineData("{ \"a\": 1,\n", "is not valid JSON")]
    [InlineData("[1]", "not a JSON object")]
    [InlineData("{ \"b\": \"\u00ff\" }", "not UTF-8")]
    [InlineData("{ \"a\": \"many\" }", "'a' has the type integer")]
    public async Task A_damaged_file_is_named_before_any_call_and_left_as_it_is(string content, string reason)
    {
        var bytes = System.Text.Encoding.Latin1.GetBytes(content);
        File.WriteAllBytes(Path, bytes);
        var script = WithFile("@effect run\n@memory var a = 0");

        var failure = await script.FailsAsync();

        Assert.Contains(Path, failure.Message, StringComparison.Ordinal);
        Assert.Contains(reason, failure.Message, StringComparison.Ordinal);
        Assert.Equal(bytes, File.ReadAllBytes(Path));
        Assert.Empty(script.Model.Calls);
    }

    [Fact]
    public async Task Writers_that_share_a_file_lose_no_key()
    {
        Task SaveAsync(int n) =>
            Task.Run(() =>
                AgentMemory.File(Path).SaveAsync(new Dictionary<string, JsonElement?> { [$"k{n}"] = JsonElement.Parse($"{n}") })
            );

        await Task.WhenAll(Enumerable.Range(0, 40).Select(SaveAsync));

        Assert.Equal(40, (await AgentMemory.File(Path).LoadAsync()).Count);
    }

    [Fact]
    public async Task A_save_keeps_a_link_and_the_files_permissions()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.WriteAllText(_folder["real.json"], "");
        File.SetUnixFileMode(_folder["real.json"], Private);
        File.CreateSymbolicLink(Path, _folder["real.json"]);

        await WithFile("@memory var a = 1").RunAsync();

        Assert.Equal("{\n  \"a\": 1\n}\n", _folder.Read("real.json"));
        Assert.Equal(Private, File.GetUnixFileMode(_folder["real.json"]));
    }

    private Script WithFile(string text) => new(text) { Options = { Memory = AgentMemory.File(Path) } };
}
