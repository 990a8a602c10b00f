using System.Diagnostics;
using System.Reflection;
using System.Text.Json;
using PromptGen.Cli.Lsp.Features;
using PromptGen.Cli.Lsp.Protocol;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace PromptGen.Cli.Lsp;

/// <summary>The life of a connection, from <c>initialize</c> to its end.</summary>
internal sealed class LanguageServer(JsonRpc rpc) : IDisposable
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    private readonly TaskCompletionSource _exit = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Session? _session;
    private bool _isShutDown;

    /// <summary>For a request, which must come between <c>initialize</c> and <c>shutdown</c>.</summary>
    public Session Session => _isShutDown ? throw Errors.OutOfTurn("The server is shut down.") : _session ?? throw Errors.NotInitialized();

    /// <summary>Serves until the client says to exit, or is gone. The exit code is zero only after a <c>shutdown</c>.</summary>
    public static async Task<int> RunAsync(Stream input, Stream output)
    {
        var stream = new MessageStream(input, output);
        using var rpc = new Connection(stream);
        using var server = new LanguageServer(rpc);
        foreach (var target in new object[] { server, new Notifications(server), new Requests(server) })
        {
            Register(rpc, target);
        }

        rpc.StartListening();
        await Task.WhenAny(rpc.Completion, server._exit.Task);
        await stream.FinishAnsweringAsync();
        return server._isShutDown ? 0 : 1;
    }

    [JsonRpcMethod("initialize", UseSingleObjectParameterDeserialization = true)]
    public object Initialize(InitializeParams parameters)
    {
        if (_session is not null)
        {
            throw Errors.OutOfTurn("The server is initialized already.");
        }

        var abilities = new ClientAbilities(parameters.Capabilities?.Clone(), parameters.InitializationOptions?.Clone());
        _session = new(new(rpc, abilities), FoldersOf(parameters));
        if (parameters.ProcessId is { } client && IsRunning(client))
        {
            _ = ExitWithAsync(client);
        }

        var version = typeof(LanguageServer).Assembly.GetName().Version?.ToString(3);
        return new { capabilities = Capabilities(abilities), serverInfo = new { name = "promptgen", version } };
    }

    [JsonRpcMethod("initialized", UseSingleObjectParameterDeserialization = true)]
    public Task InitializedAsync(JsonElement? _ = null) => Session.StartAsync();

    [JsonRpcMethod("shutdown", UseSingleObjectParameterDeserialization = true)]
    public void Shutdown(JsonElement? _ = null) => _isShutDown = Session is not null;

    [JsonRpcMethod("exit", UseSingleObjectParameterDeserialization = true)]
    public void Exit(JsonElement? _ = null) => _exit.TrySetResult();

    public void Dispose() => _session?.Dispose();

    // The library would also offer every other public method under its name in C#.
    private static void Register(JsonRpc rpc, object target)
    {
        foreach (var method in target.GetType().GetMethods())
        {
            if (method.GetCustomAttribute<JsonRpcMethodAttribute>() is { } attribute)
            {
                rpc.AddLocalRpcMethod(method, target, attribute);
            }
        }
    }

    private static IEnumerable<string> FoldersOf(InitializeParams parameters)
    {
        var uris = parameters.WorkspaceFolders is [_, ..] folders ? folders.Select(folder => folder.Uri) : [parameters.RootUri ?? ""];
        var paths = uris.Select(FileUris.Local.ToPath).OfType<string>().ToList();
        return paths.Count == 0 && parameters.RootPath is { } root && Paths.IsRooted(root) ? [FileUris.Local.FromNative(root)] : paths;
    }

    private static object Capabilities(ClientAbilities abilities) =>
        new
        {
            positionEncoding = "utf-16",
            textDocumentSync = new
            {
                openClose = true,
                change = 2,
                save = true,
            },
            hoverProvider = true,
            completionProvider = new { triggerCharacters = Completions.Triggers },
            definitionProvider = true,
            referencesProvider = true,
            renameProvider = abilities.PreparesRenames ? new { prepareProvider = true } : (object)true,
            codeActionProvider = true,
            codeLensProvider = new { resolveProvider = false },
            semanticTokensProvider = new
            {
                legend = new { tokenTypes = Highlighting.Types, tokenModifiers = Array.Empty<string>() },
                full = true,
            },
            workspace = new { workspaceFolders = new { supported = true, changeNotifications = true } },
        };

    private static bool IsRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return true;
        }
        catch (Exception e) when (e is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }

    // A client that crashes may leave the input open, in the hands of a child of its own.
    private async Task ExitWithAsync(int client)
    {
        while (!_exit.Task.IsCompleted && !rpc.Completion.IsCompleted && IsRunning(client))
        {
            await Task.Delay(Heartbeat);
        }

        _exit.TrySetResult();
    }

    /// <summary>The library takes parameters of the wrong shape for a fault of the server's.</summary>
    private sealed class Connection(MessageStream stream) : JsonRpc(stream)
    {
        protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception) =>
            exception is JsonException
                ? new() { Code = JsonRpcErrorCode.InvalidParams, Message = exception.Message }
                : base.CreateErrorDetails(request, exception);
    }
}
