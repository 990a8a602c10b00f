using System.Text.Json;
using StreamJsonRpc;

namespace PromptGen.Lsp.Tests;

public class TypingTests
{
    private const int Refused = -32803;
    private const int Outdated = -32801;

    private static readonly string[] Methods =
    [
        "textDocument/hover",
        "textDocument/completion",
        "textDocument/definition",
        "textDocument/references",
        "textDocument/prepareRename",
        "textDocument/rename",
        "textDocument/codeAction",
        "textDocument/semanticTokens/full",
        "textDocument/codeLens",
        "promptgen/preview",
    ];

    private static readonly List<DocExample> Valid =
    [
        .. DocExample.All.Where(example => example is { Files.Length: > 0, DiagnosticId: null } && IsValidAlone(example)),
    ];

    [Fact]
    public async Task Every_request_is_answered_while_the_shortest_prompt_of_each_page_is_typed()
    {
        var random = new Random(19);
        foreach (var page in Valid.GroupBy(example => example.Page))
        {
            await TypeAsync(page.OrderBy(example => example.Files.Max(file => file.Text.Length)).First(), random);
        }
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Every_request_is_answered_while_each_prompt_of_the_manual_is_typed()
    {
        var random = new Random(20);
        foreach (var example in Valid)
        {
            await TypeAsync(example, random);
        }
    }

    // The server has no project here, so it has no class of functions.
    private static bool IsValidAlone(DocExample example) => new TestProject(example.Files).Diagnostics.Count == 0;

    private static async Task TypeAsync(DocExample example, Random random)
    {
        await using var editor = await Editor.WithAsync([.. example.Files.SelectMany(file => new[] { file.Path, file.Text })]);
        var (path, saved) = example.Files[random.Next(example.Files.Length)];
        var text = saved.ReplaceLineEndings(random.Next(2) == 0 ? "\n" : "\r\n");
        var requests = new List<Task>();
        await editor.OpenAsync(path, "");
        while (editor.TextOf(path) is { } typed && typed.Length < text.Length)
        {
            var end = Texts.PositionAt(typed, typed.Length);
            var next = text.Substring(typed.Length, text[typed.Length] == '\r' || char.IsHighSurrogate(text[typed.Length]) ? 2 : 1);
            await editor.ChangeAsync(path, new TextChange(next, new(end, end)));

            // Some requests are left for the next edit to overtake.
            var mayBeOvertaken = random.Next(5) == 0;
            var position = random.Next(3) == 0 ? end : Texts.PositionAt(typed, random.Next(typed.Length + 1));
            requests.Add(AskAsync(editor, Methods[random.Next(Methods.Length)], path, position, mayBeOvertaken));
            await (mayBeOvertaken ? Task.CompletedTask : requests[^1]);
        }

        await Task.WhenAll(requests);
        Assert.Empty(await editor.ProblemsAsync());
        Assert.Null((await editor.AskAsync<Preview?>("promptgen/preview", editor.Here))?.Problem);
    }

    private static async Task AskAsync(Editor editor, string method, string path, TextPosition position, bool mayBeOvertaken)
    {
        var text = editor.TextOf(path);
        var parameters = new
        {
            textDocument = new DocumentId(editor.UriOf(path)),
            position,
            range = new TextRange(new(0, 0), position),
            newName = "other",
        };
        try
        {
            await editor.AskAsync<JsonElement?>(method, parameters);
        }
        catch (RemoteInvocationException e)
        {
            var isRefusal = e.ErrorCode == Refused && method.EndsWith("ename", StringComparison.Ordinal);
            Assert.True(isRefusal || (mayBeOvertaken && e.ErrorCode == Outdated), $"{method} at {position} of {path}:\n{text}\n{e}");
        }
    }
}
