using System.Threading.Channels;
using PromptGen.Cli.Lsp.Protocol;
using StreamJsonRpc;

namespace PromptGen.BuildBenchmarks;

/// <summary>An editor that rewrites the last line of a file, and waits for that version's diagnostics.</summary>
internal sealed class LanguageClient : IDisposable
{
    private readonly Channel<PublishedProblems> _published = Channel.CreateUnbounded<PublishedProblems>();
    private readonly Dictionary<string, int> _lastLines = [];
    private readonly JsonRpc _rpc;
    private readonly string _folder;
    private int _version;

    public LanguageClient(Stream toServer, Stream fromServer, string folder)
    {
        var format = WireFormat.Create();
        format.JsonSerializerOptions.RespectRequiredConstructorParameters = false;
        _folder = folder;
        _rpc = new(new HeaderDelimitedMessageHandler(toServer, fromServer, format));
        Action<PublishedProblems> take = problems => _published.Writer.TryWrite(problems);
        _rpc.AddLocalRpcMethod(
            take.Method,
            take.Target,
            new("textDocument/publishDiagnostics") { UseSingleObjectParameterDeserialization = true }
        );
        _rpc.StartListening();
    }

    public async Task StartAsync(params string[] paths)
    {
        await _rpc.InvokeWithParameterObjectAsync<object>("initialize", new InitializeParams(RootUri: UriOf("")));
        await _rpc.NotifyWithParameterObjectAsync("initialized", new { });
        foreach (var path in paths)
        {
            var text = await File.ReadAllTextAsync(Path.Combine(_folder, path));
            _lastLines[path] = text.Count(c => c == '\n');
            await _rpc.NotifyWithParameterObjectAsync("textDocument/didOpen", new DidOpenParams(new(UriOf(path), text, ++_version)));
            await DiagnosticsAsync();
        }
    }

    /// <summary>Gives how many diagnostics the file then has.</summary>
    public async Task<int> TypeAsync(string path, string line)
    {
        var range = new TextRange(new(_lastLines[path], 0), new(_lastLines[path], int.MaxValue));
        await _rpc.NotifyWithParameterObjectAsync(
            "textDocument/didChange",
            new DidChangeParams(new(UriOf(path), ++_version), [new(line, range)])
        );
        return await DiagnosticsAsync();
    }

    public Task AskAsync(string method, string path) =>
        _rpc.InvokeWithParameterObjectAsync<object?>(method, new PositionParams(new(UriOf(path)), new(_lastLines[path], 5)));

    public void Dispose() => _rpc.Dispose();

    private string UriOf(string path) => new Uri(Path.Combine(_folder, path)).AbsoluteUri;

    private async Task<int> DiagnosticsAsync()
    {
        while (true)
        {
            var problems = await _published.Reader.ReadAsync();
            if (problems.Version == _version)
            {
                return problems.Diagnostics.Count;
            }
        }
    }
}
