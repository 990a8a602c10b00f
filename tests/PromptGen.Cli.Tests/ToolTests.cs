using Microsoft.Extensions.AI;
using PromptGen.Cli.Running.Tools;

namespace PromptGen.Cli.Tests;

public sealed class ToolTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<Request> _asked = [];
    private Action _whileAsked = () => { };

    public ToolTests()
    {
        _folder.Write("here/sub/inside.txt", "inside");
        _folder.Write("here-too/private.txt", "private");
    }

    [UnixFact]
    public async Task No_path_and_no_link_leads_out_of_the_folder()
    {
        File.CreateSymbolicLink(_folder["here/file"], "../here-too/private.txt");
        File.CreateSymbolicLink(_folder["here/chain"], "file");
        File.CreateSymbolicLink(_folder["here/dangling"], _folder["here-too/new.txt"]);
        Directory.CreateSymbolicLink(_folder["here/folder"], _folder["here-too"]);
        string[] paths =
        [
            "..",
            "../here-too/private.txt",
            "sub/../../here-too/new.txt",
            _folder["here-too/private.txt"],
            "file",
            "chain",
            "dangling",
            "folder",
            "folder/private.txt",
            "folder/deep/new.txt",
            "folder/../here-too/private.txt",
            "missing/../file",
        ];

        foreach (var path in paths)
        {
            Assert.EndsWith("is outside the current folder.", await Call("read_file", new() { ["path"] = path }), StringComparison.Ordinal);
            Assert.EndsWith(
                "is outside the current folder.",
                await Call("list_files", new() { ["path"] = path }),
                StringComparison.Ordinal
            );
            Assert.EndsWith("is outside the current folder.", await Write(path, "x"), StringComparison.Ordinal);
        }

        Assert.Empty(_asked);
        Assert.Equal(["private"], Directory.GetFileSystemEntries(_folder["here-too"]).Select(File.ReadAllText));
    }

    [UnixFact]
    public async Task A_link_within_the_folder_is_followed_and_the_user_is_told_the_real_file()
    {
        File.CreateSymbolicLink(_folder["here/link"], "sub/inside.txt");
        File.CreateSymbolicLink(_folder["here/loop"], "loop");

        Assert.Equal("inside", await Call("read_file", new() { ["path"] = "link" }));
        Assert.Contains("loop", await Call("read_file", new() { ["path"] = "loop" }), StringComparison.Ordinal);
        Assert.Equal("link\nloop\nsub/", await Call("list_files", []));
        await Write("link", "changed");

        var request = Assert.Single(_asked);
        Assert.Equal(("Change", "sub/inside.txt"), (request.Verb, request.Subject));
        Assert.Contains("-inside\n+changed", request.Text, StringComparison.Ordinal);
        Assert.Equal("changed", _folder.Read("here/sub/inside.txt"));
    }

    [UnixFact]
    public async Task A_link_that_appears_while_the_user_is_asked_is_not_followed()
    {
        _whileAsked = () => Directory.CreateSymbolicLink(_folder["here/late"], _folder["here-too"]);

        Assert.StartsWith("Error: ", await Write("late/new.txt", "x"), StringComparison.Ordinal);

        Assert.False(File.Exists(_folder["here-too/new.txt"]));
    }

    [Fact]
    public async Task An_edit_that_is_made_while_the_user_is_asked_is_kept()
    {
        _whileAsked = () => _folder.Write("here/sub/inside.txt", "mine");

        Assert.Contains("changed while the user was asked", await Write("sub/inside.txt", "x"), StringComparison.Ordinal);

        Assert.Equal("mine", _folder.Read("here/sub/inside.txt"));
    }

    [Fact]
    public async Task A_long_file_is_read_in_parts_that_split_no_character()
    {
        var start = new string('a', 99_999);
        _folder.Write("here/long.txt", start + "😀 end");

        Assert.Equal(
            $"{start}\n[The file goes on. Read it again with offset 99999.]",
            await Call("read_file", new() { ["path"] = "long.txt" })
        );
        Assert.Equal("😀 end", await Call("read_file", new() { ["path"] = "long.txt", ["offset"] = 99_999 }));
    }

    [UnixFact]
    public async Task A_command_runs_in_the_folder_with_no_input_and_its_output_is_bounded()
    {
        Assert.Equal("Exit code 3.\ninside", await Call("run_command", new() { ["command"] = "cat; cat sub/inside.txt >&2; exit 3" }));

        var flood = await Call("run_command", new() { ["command"] = "head -c 3000000 /dev/zero | tr '\\0' a" });

        Assert.InRange(flood.Length, 100_000, 100_100);
        Assert.EndsWith("[The rest of the output is left out.]", flood, StringComparison.Ordinal);
    }

    [UnixFact]
    public async Task A_command_that_takes_too_long_is_stopped()
    {
        var tool = new CommandTool(new(_folder["here"]), ApproveAsync, new([])) { MostTime = TimeSpan.FromSeconds(0.1) };

        Assert.StartsWith("The command was stopped", await tool.RunAsync("sleep 600", CancellationToken.None), StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private Task<string> Write(string path, string content) => Call("write_file", new() { ["path"] = path, ["content"] = content });

    private async Task<string> Call(string name, AIFunctionArguments arguments)
    {
        var tools = AllowedTools.Create(["read,write,run"], new(_folder["here"]), ApproveAsync, new([]));
        return $"{await tools.OfType<AIFunction>().Single(tool => tool.Name == name).InvokeAsync(arguments)}";
    }

    private Task ApproveAsync(Request request, CancellationToken cancellation)
    {
        _asked.Add(request);
        _whileAsked();
        return Task.CompletedTask;
    }
}
