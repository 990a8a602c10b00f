using System.Text.Json;

namespace PromptGen.Lsp.Tests;

public class ProcessTests
{
    [Fact]
    public async Task No_input_ends_the_server_and_only_messages_come_out()
    {
        using var folder = new TempFolder();
        var uri = new Uri(folder.Write("prompts/a.md", "")).AbsoluteUri;
        var root = new Uri(folder.Path).AbsoluteUri;
        var hover = $$"""{ "textDocument": { "uri": "{{uri}}" }, "position": { "line": 0, "character": 5 } }""";
        using var tool = new Tool(folder.Path, "lsp", "--stdio");

        tool.Send(
            Request(1, "textDocument/hover", hover),
            Request(2, "initialize", $$"""{ "processId": null, "rootUri": "{{root}}", "workspaceFolders": null }"""),
            Notification("initialized", "{}"),
            "{ not JSON",
            "",
            "[1, 2]",
            """{ "jsonrpc": "2.0" }""",
            """{ "jsonrpc": "2.0", "id": 99, "result": 1 }""",
            Request(3, "no/such", "{}"),
            Request(4, "textDocument/hover", """{ "textDocument": 7 }"""),
            Request(5, "initialize", "{}"),
            Notification("textDocument/didChange", """{ "textDocument": null }"""),
            Notification("textDocument/didOpen", $$$"""{ "textDocument": { "uri": "{{{uri}}}", "text": "\ud83d {{ name }} é\n" } }"""),
            Notification("$/cancelRequest", """{ "id": 1234 }"""),
            Notification("$/setTrace", """{ "value": "off" }""")
        );
        tool.Write("stray text\r\n\r\nContent-Type: application/vscode-jsonrpc; charset=utf-8\r\n");
        tool.Send(
            Request(6, "textDocument/hover", hover),
            Request(7, "textDocument/completion", hover.Replace(": 5", ": -5", StringComparison.Ordinal)),
            Request(8, "shutdown", "null"),
            Request(9, "textDocument/hover", hover),
            """{ "jsonrpc": "2.0", "method": "exit" }"""
        );

        var answers = (await tool.MessagesAsync()).Where(message =>
            message.TryGetProperty("id", out var id) && id.ValueKind == JsonValueKind.Number
        );
        var byId = answers.ToDictionary(answer => answer.GetProperty("id").GetInt32());
        int? CodeOf(int id) => byId[id].TryGetProperty("error", out var error) ? error.GetProperty("code").GetInt32() : null;

        Assert.Equal([-32002, null, -32601, -32602, -32600, null, null, null, -32600], Enumerable.Range(1, 9).Select(CodeOf));
        Assert.Contains("APrompt.Name", byId[6].ToString(), StringComparison.Ordinal);
        Assert.Equal(0, await tool.ExitCodeAsync());
    }

    [Fact]
    public async Task The_server_exits_when_its_input_ends_in_the_middle_of_a_message()
    {
        using var folder = new TempFolder();
        using var tool = new Tool(folder.Path, "lsp");

        tool.Send(Request(1, "initialize", """{ "capabilities": {} }"""));
        tool.Write("Content-Length: 100\r\n\r\n{");
        tool.CloseInput();

        Assert.Equal(1, await tool.ExitCodeAsync());
        Assert.Single(await tool.MessagesAsync());
    }

    [Fact]
    public async Task The_server_exits_when_its_client_s_process_ends_and_the_input_stays_open()
    {
        using var folder = new TempFolder();
        using var client = new Tool(folder.Path, "lsp");
        var toServer = new System.IO.Pipelines.Pipe();
        var fromServer = new System.IO.Pipelines.Pipe();
        var server = Cli.Lsp.LanguageServer.RunAsync(toServer.Reader.AsStream(), fromServer.Writer.AsStream());
        await toServer.Writer.WriteAsync(
            System.Text.Encoding.UTF8.GetBytes(Tool.Frame(Request(1, "initialize", $$"""{ "processId": {{client.Id}} }""")))
        );
        await fromServer.Reader.ReadAsync();
        Assert.False(server.IsCompleted);

        client.CloseInput();
        await client.ExitCodeAsync();

        Assert.Equal(1, await server.WaitAsync(Editor.Patience));
    }

    [Fact]
    public async Task Each_answer_has_reached_a_slow_output_when_the_server_ends()
    {
        string[] messages = [Request(1, "initialize", "{}"), Request(2, "shutdown", "null"), Notification("exit", "null")];
        using var input = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(string.Concat(messages.Select(Tool.Frame))));
        using var output = new SlowStream();

        await Cli.Lsp.LanguageServer.RunAsync(input, output);

        Assert.Contains("\"id\":2", System.Text.Encoding.UTF8.GetString(output.ToArray()), StringComparison.Ordinal);
    }

    private static string Request(int id, string method, string parameters) =>
        $$"""{ "jsonrpc": "2.0", "id": {{id}}, "method": "{{method}}", "params": {{parameters}} }""";

    private static string Notification(string method, string parameters) =>
        $$"""{ "jsonrpc": "2.0", "method": "{{method}}", "params": {{parameters}} }""";

    private sealed class SlowStream : MemoryStream
    {
        public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            await Task.Delay(200, cancellationToken);
            await base.WriteAsync(buffer, cancellationToken);
        }
    }
}
