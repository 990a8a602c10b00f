using System.Collections.Concurrent;
using System.IO.Pipelines;
using System.Text.Json;
using System.Text.Json.Nodes;
using PromptGen.Cli.Lsp;
using StreamJsonRpc;

namespace PromptGen.Lsp.Tests;

/// <summary>A client, with a workspace on disk and a server in this process. A <c>‸</c> in a file's text is the caret.</summary>
internal sealed class Editor : IAsyncDisposable
{
    public const char Caret = '‸';

    /// <summary>It says that it watches the disk, so that only what a test reports reaches the server.</summary>
    public const string Capable = """
        {
          "textDocument": { "hover": { "contentFormat": ["markdown"] }, "rename": { "prepareSupport": true } },
          "workspace": {
            "workspaceEdit": { "documentChanges": true, "resourceOperations": ["rename"] },
            "didChangeWatchedFiles": { "dynamicRegistration": true }
          }
        }
        """;

    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly ConcurrentDictionary<string, PublishedProblems> _published = [];
    private readonly ConcurrentQueue<string> _messages = [];
    private readonly Dictionary<string, (string Text, int Version)> _open = [];
    private readonly Pipe _toServer = new();
    private readonly JsonRpc _rpc;
    private readonly Task<int> _server;

    private Editor()
    {
        var fromServer = new Pipe();
        _server = Task.Run(() => LanguageServer.RunAsync(_toServer.Reader.AsStream(), fromServer.Writer.AsStream()));
        var format = WireFormat.Create();
        format.JsonSerializerOptions.RespectRequiredConstructorParameters = false;
        _rpc = new(new HeaderDelimitedMessageHandler(_toServer.Writer, fromServer.Reader, format));

        // A notification is then taken in before the answer that follows it.
        _rpc.SynchronizationContext = new Inline();
        Handle<PublishedProblems>("textDocument/publishDiagnostics", problems => _published[problems.Uri] = problems);
        Handle<UserMessage>("window/showMessage", shown => _messages.Enqueue(shown.Message));
        Handle<JsonElement>("client/registerCapability", _ => { });
        _rpc.StartListening();
    }

    public TempFolder Folder { get; } = new();

    public IReadOnlyCollection<string> Messages => _messages;

    public IReadOnlyDictionary<string, PublishedProblems> Published => _published;

    /// <summary>The file with the caret, and the caret's place.</summary>
    public PositionParams Here { get; private set; } = new(new(""), new(0, 0));

    /// <summary>Saves the files, each given as a path and then a text, and opens the one with the caret.</summary>
    public static Task<Editor> WithAsync(params string[] files) => StartAsync(Capable, files);

    public static async Task<Editor> StartAsync(string capabilities, params string[] files)
    {
        var editor = new Editor();
        var pairs = files.Chunk(2).Select(pair => (Path: pair[0], Text: pair[1])).ToList();
        pairs.ForEach(file => editor.Folder.Write(file.Path, file.Text.Replace($"{Caret}", "", StringComparison.Ordinal)));
        await editor.AskAsync<JsonElement>("initialize", new { rootUri = editor.UriOf(""), capabilities = JsonNode.Parse(capabilities) });
        await editor.TellAsync("initialized", new { });
        foreach (var (path, text) in pairs.Where(file => file.Text.Contains(Caret)))
        {
            await editor.OpenAsync(path, text);
        }

        return editor;
    }

    public string UriOf(string path) => new Uri(Folder[path]).AbsoluteUri;

    public string PathOf(string uri) => Path.GetRelativePath(Folder.Path, new Uri(uri).LocalPath).Replace('\\', '/');

    public string TextOf(string path) => _open.TryGetValue(path, out var open) ? open.Text : Folder.Read(path);

    public Task<T> AskAsync<T>(string method, object parameters) =>
        _rpc.InvokeWithParameterObjectAsync<T>(method, parameters).WaitAsync(Patience);

    public Task TellAsync(string method, object parameters) => _rpc.NotifyWithParameterObjectAsync(method, parameters);

    public Task OpenAsync(string path, string text)
    {
        var plain = text.Replace($"{Caret}", "", StringComparison.Ordinal);
        Here = new(new(UriOf(path)), Texts.PositionAt(plain, Math.Max(text.IndexOf(Caret), 0)));
        _open[path] = (plain, 1);
        return TellAsync("textDocument/didOpen", new DidOpenParams(new(UriOf(path), plain, 1)));
    }

    public Task ChangeAsync(string path, params TextChange[] changes)
    {
        var (text, version) = _open[path];
        _open[path] = (changes.Aggregate(text, Texts.Apply), version + 1);
        return TellAsync("textDocument/didChange", new DidChangeParams(new(UriOf(path), version + 1), changes));
    }

    public Task CloseAsync(string path)
    {
        _open.Remove(path);
        return TellAsync("textDocument/didClose", new DocumentParams(new(UriOf(path))));
    }

    public Task ReportAsync(string path, FileChange change) =>
        TellAsync("workspace/didChangeWatchedFiles", new WatchedFilesParams([new(UriOf(path), change)]));

    /// <summary>Each diagnostic as <c>path(line,column): ID</c>, once the server has taken in all that was sent.</summary>
    public async Task<List<string>> ProblemsAsync()
    {
        await AskAsync<Hover?>("textDocument/hover", new PositionParams(new("untitled:nothing"), new(0, 0)));
        var all = _published.Values.SelectMany(file =>
            file.Diagnostics.Select(found =>
                $"{PathOf(file.Uri)}({found.Range.Start.Line + 1},{found.Range.Start.Character + 1}): {found.Code}"
            )
        );
        return [.. all.Order(StringComparer.Ordinal)];
    }

    public string TextAt(DocumentRange place) => Texts.Within(TextOf(PathOf(place.Uri)), place.Range);

    /// <summary>Applies an edit as an editor would, and saves it.</summary>
    public async Task ApplyAsync(WorkspaceEdit edit)
    {
        var plain = edit.Changes?.Select(file => new DocumentChange(new(file.Key, null), file.Value));
        foreach (var change in edit.DocumentChanges ?? plain ?? [])
        {
            if (change is { OldUri: { } from, NewUri: { } to })
            {
                File.Move(Folder[PathOf(from)], Folder[PathOf(to)]);
                await ReportAsync(PathOf(from), FileChange.Deleted);
                await ReportAsync(PathOf(to), FileChange.Created);
            }
            else if (change is { TextDocument.Uri: var uri, Edits: { } edits })
            {
                await SaveAsync(PathOf(uri), Texts.Apply(TextOf(PathOf(uri)), edits));
            }
        }
    }

    public async Task SaveAsync(string path, string text)
    {
        var change = File.Exists(Folder[path]) ? FileChange.Changed : FileChange.Created;
        Folder.Write(path, text);
        await (_open.ContainsKey(path) ? ChangeAsync(path, new TextChange(text)) : Task.CompletedTask);
        await ReportAsync(path, change);
    }

    public async ValueTask DisposeAsync()
    {
        await _rpc.InvokeAsync("shutdown").WaitAsync(Patience);
        await _rpc.NotifyAsync("exit");
        Assert.Equal(0, await _server.WaitAsync(Patience));
        _rpc.Dispose();
        Folder.Dispose();
    }

    private void Handle<T>(string method, Action<T> handler) =>
        _rpc.AddLocalRpcMethod(handler.Method, handler.Target, new(method) { UseSingleObjectParameterDeserialization = true });

    private sealed class Inline : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state) => d(state);
    }
}
