using PromptGen.Cli.Lsp;
using PromptGen.Cli.Lsp.State;
using PromptGen.Compiler.Files;
using StreamJsonRpc;

namespace PromptGen.Lsp.Tests;

public class IncrementalTests
{
    [Fact]
    public void An_edit_compiles_only_the_prompts_that_read_the_file()
    {
        using var folder = new TempFolder();
        string[] paths =
        [
            folder.Write("prompts/_part.md", "Part"),
            folder.Write("prompts/a.md", "@include('_part')"),
            folder.Write("prompts/b.md", "Alone"),
        ];
        var items = PromptItem.Merge(paths.Select(path => new PromptItem(path, folder["prompts"])));
        var project = new ServedProject(new(folder.Path, "", items), null);
        project.Update(OpenFiles.None, default);
        var before = project.Results;

        project.Update(OpenFiles.None.With(paths[0], new(paths[0], "", 1, "Other")), default);

        Assert.NotSame(before[0].Prompt, project.Results[0].Prompt);
        Assert.Same(before[1].Prompt, project.Results[1].Prompt);
    }

    [Fact]
    public async Task An_edit_cancels_the_work_that_was_asked_for_before_it()
    {
        using var rpc = new JsonRpc(Stream.Null);
        using var session = new Session(new(rpc, new()), []);
        var started = new TaskCompletionSource();
        bool RunUntilCancelled(Cli.Lsp.Features.Snapshot snapshot)
        {
            started.SetResult();
            snapshot.Cancellation.WaitHandle.WaitOne(Editor.Patience);
            snapshot.Cancellation.ThrowIfCancellationRequested();
            return true;
        }

        var slow = session.AskAsync(RunUntilCancelled, outlivesEdits: false, default);
        var completion = session.AskAsync(_ => true, outlivesEdits: true, default);
        await started.Task.WaitAsync(Editor.Patience);
        session.Update(open => open, isEdit: true);

        Assert.Equal(-32801, (await Assert.ThrowsAsync<LocalRpcException>(() => slow)).ErrorCode);
        Assert.True(await completion);
    }
}
