using PromptGen.Cli.Lsp.Protocol;
using StreamJsonRpc;

namespace PromptGen.Cli.Lsp;

/// <summary>What the server sends of its own accord.</summary>
internal sealed class Client(JsonRpc rpc, ClientAbilities abilities)
{
    private readonly Dictionary<string, Refresh> _refreshes = [];

    public ClientAbilities Abilities => abilities;

    public Task PublishAsync(PublishedProblems problems) => NotifyAsync("textDocument/publishDiagnostics", problems);

    public Task ShowAsync(Severity severity, string message) => NotifyAsync("window/showMessage", new UserMessage(severity, message));

    public Task TellOfCompilingAsync() =>
        abilities.PreviewCommand is null ? Task.CompletedTask : NotifyAsync("promptgen/compiled", new { });

    public void RefreshLenses() => AskToRefresh("workspace/codeLens/refresh", abilities.RefreshesLenses);

    public void RefreshTokens() => AskToRefresh("workspace/semanticTokens/refresh", abilities.RefreshesTokens);

    /// <summary>Gives whether the client agreed.</summary>
    public Task<bool> WatchAllFilesAsync()
    {
        var registration = new
        {
            id = "files",
            method = "workspace/didChangeWatchedFiles",
            registerOptions = new { watchers = new[] { new { globPattern = "**/*" } } },
        };
        return TryAsync(() =>
            rpc.InvokeWithParameterObjectAsync("client/registerCapability", new { registrations = new[] { registration } })
        );
    }

    private static async Task<bool> TryAsync(Func<Task> send)
    {
        try
        {
            await send();
            return true;
        }
        catch (Exception e) when (e is RemoteRpcException or ObjectDisposedException or IOException or OperationCanceledException)
        {
            return false;
        }
    }

    private Task NotifyAsync(string method, object parameters) => TryAsync(() => rpc.NotifyWithParameterObjectAsync(method, parameters));

    // One is under way and one waits at most, however slowly the client answers.
    private void AskToRefresh(string method, bool isSupported)
    {
        var earlier = _refreshes.GetValueOrDefault(method);
        if (!isSupported || earlier is { Before.IsCompleted: false })
        {
            return;
        }

        async Task AskAfterAsync(Task before)
        {
            await before;
            await TryAsync(() => rpc.InvokeWithParameterObjectAsync(method));
        }

        var underWay = earlier?.Own ?? Task.CompletedTask;
        _refreshes[method] = new(underWay, AskAfterAsync(underWay));
    }

    private sealed record Refresh(Task Before, Task Own);
}
