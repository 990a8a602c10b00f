using StreamJsonRpc;

namespace PromptGen.Lsp.Tests;

public class ScriptTests
{
    private const string Child = "<< Sum up ${text} >>\n@effect run => summary\n";

    private const string Title = """
        ‸@state done = false
        while not done:
            @effect context clear
            @system
            << Be brief. >>
            @user
            << A title about ${topic}. Set `done` if it is good. >>
            @effect run => title
            if done:
                @effect log Got ${title}
        """;

    [Fact]
    public async Task A_script_is_checked_as_it_is_typed_and_so_is_the_script_that_starts_it()
    {
        await using var editor = await Editor.WithAsync(
            "prompts/a.mgx",
            "@effect exec _child text=\"x\" => summary",
            "prompts/_child.mgx",
            "‸" + Child
        );
        Assert.Empty(await editor.ProblemsAsync());

        await editor.ChangeAsync("prompts/_child.mgx", new TextChange(Child.Replace("text", "body", StringComparison.Ordinal)));

        Assert.All(await editor.ProblemsAsync(), problem => Assert.StartsWith("prompts/a.mgx(1,", problem, StringComparison.Ordinal));
        Assert.NotEmpty(await editor.ProblemsAsync());
    }

    [Theory]
    [InlineData("<< x >>\n@effect run => ans‸wer", "string? AAgent.Answer { get; init; }")]
    [InlineData("@effect con‸text clear", "Write '@effect context clear'.")]
    [InlineData("@effect exec child te‸xt=\"x\"", "required string ChildAgent.Text { get; init; }")]
    [InlineData("@effect exec chi‸ld text=\"x\"", "prompts/child.mgx")]
    public async Task Hover_knows_variables_effects_and_other_scripts(string text, string expected)
    {
        await using var editor = await Editor.StartAsync("{}", "prompts/child.mgx", Child, "prompts/a.mgx", text);

        Assert.Equal(expected, (await editor.AskAsync<Hover>("textDocument/hover", editor.Here)).Contents.Value);
    }

    [Theory]
    [InlineData("@‸", "@effect")]
    [InlineData("@aw‸", "@await-all")]
    [InlineData("@effect ‸", "run")]
    [InlineData("@effect context ‸", "clear")]
    [InlineData("@memory ‸", "delete")]
    [InlineData("@state n = 1\nwhile ‸", "n")]
    [InlineData("@state n = 1\n@effect log ${‸", "n")]
    [InlineData("@state n = 1\n@effect run => ‸", "n")]
    [InlineData("@state n = 1\n@effect func f(‸", "n")]
    [InlineData("@effect exec ‸", "child")]
    [InlineData("@effect exec child ‸", "text")]
    [InlineData("@state n = 1\n@effect exec child text=‸", "n")]
    [InlineData("@effect exec child text=\"x\" => ‸", "summary")]
    [InlineData("[[ ‸", "_part")]
    public async Task Completion_knows_statements_effects_and_other_scripts(string text, string label)
    {
        await using var editor = await Editor.WithAsync("prompts/child.mgx", Child, "prompts/_part.mg", "<< x >>", "prompts/a.mgx", text);

        var items = await editor.AskAsync<List<CompletionItem>>("textDocument/completion", editor.Here);

        Assert.Contains(label, items.Select(item => item.Label));
    }

    [Theory]
    [InlineData("child.mgx")]
    [InlineData("_child.mgx")]
    public async Task A_variable_is_found_and_renamed_in_the_scripts_that_pass_it(string child)
    {
        await using var editor = await Editor.WithAsync(
            $"prompts/{child}",
            Child,
            "prompts/a.mgx",
            $"@effect exec {child} te‸xt=${{text}} => summary\n@effect log ${{summary}}"
        );
        var definition = Assert.Single(await editor.AskAsync<List<DocumentRange>>("textDocument/definition", editor.Here));
        Assert.Equal($"prompts/{child}", editor.PathOf(definition.Uri));

        await editor.ApplyAsync(await RenameAsync(editor, editor.Here.Position, "body"));
        await editor.ApplyAsync(await RenameAsync(editor, new(1, 16), "gist"));

        Assert.Equal($"@effect exec {child} body=${{text}} => gist\n@effect log ${{gist}}", editor.TextOf("prompts/a.mgx"));
        Assert.Equal("<< Sum up ${body} >>\n@effect run => gist\n", editor.TextOf($"prompts/{child}"));
        Assert.Empty(await editor.ProblemsAsync());
    }

    [Theory]
    [InlineData("@state ‸done = false\n<< Set `done`. >>\n@effect run", "the model may know it from the text at line 2")]
    [InlineData("@memory var ‸seen = 0", "memory holds it")]
    [InlineData("@state o = { \"a\": 1 }\n@effect log ${o.‸a}", "keys of JSON")]
    public async Task A_name_that_the_model_or_the_memory_knows_is_not_renamed(string text, string reason)
    {
        await using var editor = await Editor.WithAsync("prompts/a.mgx", text);

        var refusal = await Assert.ThrowsAsync<RemoteInvocationException>(() => RenameAsync(editor, editor.Here.Position, "other"));

        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("@effect rnu", "@effect run")]
    [InlineData("@efect run", "@effect run")]
    [InlineData("@memory vra x", "@memory var x")]
    [InlineData("@effect exec child txet=\"x\"", "@effect exec child text=\"x\"")]
    public async Task A_slip_in_a_script_has_a_fix(string text, string expected)
    {
        await using var editor = await Editor.WithAsync("prompts/child.mgx", Child, "prompts/a.mgx", "‸" + text);

        var whole = new CodeActionParams(editor.Here.TextDocument, new(new(0, 0), new(1, 0)));
        await editor.ApplyAsync(Assert.Single(await editor.AskAsync<List<CodeAction>>("textDocument/codeAction", whole)).Edit);

        Assert.Equal(expected, editor.TextOf("prompts/a.mgx"));
    }

    [Fact]
    public async Task A_script_has_tokens()
    {
        const string Text = "@await-all\n    @effect run => a\n@effect log in ${a}";
        await using var editor = await Editor.WithAsync("prompts/a.mgx", "‸" + Text);

        var tokens = await editor.AskAsync<SemanticTokens>("textDocument/semanticTokens/full", editor.Here);

        Assert.Equal(
            "@await-all=keyword @effect=keyword run=keyword =>=macro a=parameter @effect=keyword log=keyword in ${=string a=parameter }=string",
            string.Join(' ', HighlightingTests.Decode(tokens, Text))
        );
    }

    [Fact]
    public async Task A_script_s_lens_counts_its_runs_and_its_preview_has_its_text_between_its_steps()
    {
        await using var editor = await Editor.WithAsync("prompts/title.mgx", Title);

        var lenses = await editor.AskAsync<List<CodeLens>>("textDocument/codeLens", editor.Here);
        var preview = await editor.AskAsync<Preview>("promptgen/preview", editor.Here);

        Assert.Equal(["Prompts.TitleAgent", "1 run, 16 tokens of fixed text"], lenses.Select(lens => lens.Command.Title));
        Assert.Equal(
            [
                new("step", "@state done = false"),
                new("step", "while not done:"),
                new("step", "@effect context clear", 1),
                new("system", "Be brief.\n", 1),
                new("user", "A title about ‹topic›. Set `done` if it is good.\n", 1),
                new("step", "@effect run => title", 1),
                new("step", "if done:", 1),
                new PreviewMessage("step", "@effect log Got ${title}", 2),
            ],
            preview.Messages
        );
    }

    private static Task<WorkspaceEdit> RenameAsync(Editor editor, TextPosition position, string newName) =>
        editor.AskAsync<WorkspaceEdit>("textDocument/rename", new RenameParams(editor.Here.TextDocument, position, newName));
}
