namespace PromptGen.Lsp.Tests;

public class DiagnosticTests
{
    private const string Declared = "---\nparameters: { name: null }\n---\n";

    [Fact]
    public async Task Unsaved_text_is_checked_and_closing_goes_back_to_the_saved_text()
    {
        await using var editor = await Editor.WithAsync("prompts/a.md", "Hi {{ name }}‸");

        await editor.ChangeAsync("prompts/a.md", new TextChange("Hi {{ name"));
        Assert.Equal(["prompts/a.md(1,4): PG1006"], await editor.ProblemsAsync());
        Assert.Equal(2, editor.Published[editor.UriOf("prompts/a.md")].Version);

        await editor.CloseAsync("prompts/a.md");
        Assert.Empty(await editor.ProblemsAsync());
    }

    [Fact]
    public async Task An_edit_to_a_fragment_is_checked_in_each_prompt_that_includes_it()
    {
        await using var editor = await Editor.WithAsync(
            "prompts/a.md",
            Declared + "@include('_part')",
            "prompts/b.md",
            "---\nexamples: [{ name: x, values: { name: Kim }, contains: Hi Kim }]\n---\n@include('_part')",
            "prompts/_part.md",
            "Hi {{ name }}‸"
        );
        Assert.Empty(await editor.ProblemsAsync());

        await editor.ChangeAsync("prompts/_part.md", new TextChange("Bye"));

        Assert.Equal(["prompts/a.md(2,15): PG3002", "prompts/b.md(2,33): PG3009"], await editor.ProblemsAsync());
    }

    [Fact]
    public async Task Unsaved_text_is_held_to_its_budget()
    {
        await using var editor = await Editor.WithAsync("prompts/a.md", "---\ntoken_budget: 3\n---\nHi‸");

        await editor.ChangeAsync("prompts/a.md", new TextChange(" there, and many more words", new(new(3, 2), new(3, 2))));

        Assert.Equal(["prompts/a.md(2,1): PG4002"], await editor.ProblemsAsync());
    }

    [Theory]
    [InlineData("notes.md")]
    [InlineData("docs/notes.txt")]
    [InlineData("prompts/README.md")]
    [InlineData("prompts/data.yaml")]
    public async Task A_file_that_is_no_prompt_gets_nothing(string path)
    {
        await using var editor = await Editor.WithAsync("prompts/a.md", "Hi", path, "key: '{{ na‸me }} [NAME] {{ oops'");

        Assert.Empty(await editor.ProblemsAsync());
        foreach (var method in new[] { "hover", "completion", "definition", "prepareRename", "semanticTokens/full", "codeLens" })
        {
            Assert.Null(await editor.AskAsync<object?>($"textDocument/{method}", editor.Here));
        }
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public async Task Positions_count_UTF16_units_with_any_line_end(string end)
    {
        await using var editor = await Editor.WithAsync("prompts/a.md", $"‸One{end}😀 two{end}");

        await editor.ChangeAsync(
            "prompts/a.md",
            new TextChange("{{ x", new(new(1, 3), new(1, 6))),
            new TextChange($"𝒳{end}", new(new(0, 3), new(0, 3)))
        );

        Assert.Equal(["prompts/a.md(3,4): PG1006"], await editor.ProblemsAsync());
    }

    [Fact]
    public async Task A_byte_order_mark_that_the_editor_sends_counts_in_its_first_line()
    {
        await using var editor = await Editor.WithAsync("prompts/a.md", "\uFEFF{{ ‸x }} {{ y");

        Assert.Equal(["prompts/a.md(1,10): PG1006"], await editor.ProblemsAsync());
        Assert.Equal(new(new(0, 4), new(0, 5)), (await editor.AskAsync<Hover>("textDocument/hover", editor.Here)).Range);
    }

    [Fact]
    public async Task Diagnostics_come_under_the_editor_s_own_spelling_of_a_URI()
    {
        await using var editor = await Editor.WithAsync("prompts/é #1+.md", "{{ saved");
        await editor.ProblemsAsync();
        var uri = editor.UriOf("prompts/") + "%c3%a9%20%231+.md";

        await editor.TellAsync("textDocument/didOpen", new DidOpenParams(new(uri, "Now {{ open")));
        await editor.ProblemsAsync();

        var file = Assert.Single(editor.Published.Values, file => file.Diagnostics.Count > 0);
        Assert.Equal((uri, 4), (file.Uri, file.Diagnostics[0].Range.Start.Character));
    }

    [Fact]
    public async Task A_file_that_the_build_cannot_decode_is_at_fault_though_the_editor_shows_it()
    {
        await using var editor = await Editor.WithAsync("prompts/a.md", "Café‸ au lait");
        editor.Folder.Write("prompts/a.md", System.Text.Encoding.Latin1.GetBytes("Café au lait"));
        await editor.ReportAsync("prompts/a.md", FileChange.Changed);

        Assert.Equal(["prompts/a.md(1,1): PG2005"], await editor.ProblemsAsync());
    }

    [Fact]
    public async Task Files_that_come_change_and_go_on_disk_are_followed()
    {
        await using var editor = await Editor.WithAsync("prompts/a.md", "@include('parts/tone')");
        Assert.Equal(["prompts/a.md(1,11): PG2001"], await editor.ProblemsAsync());

        editor.Folder.Write("parts/tone.md", "{{ open");
        await editor.ReportAsync("parts", FileChange.Created);
        Assert.Equal(["parts/tone.md(1,1): PG1006"], await editor.ProblemsAsync());

        await editor.SaveAsync("parts/tone.md", "Kind.");
        await editor.SaveAsync("prompts/new/b.mg", "oops");
        Assert.Equal(["prompts/new/b.mg(1,1): PG1101"], await editor.ProblemsAsync());

        Directory.Delete(editor.Folder["prompts/new"], recursive: true);
        await editor.ReportAsync("prompts/new", FileChange.Deleted);
        Assert.Empty(await editor.ProblemsAsync());
    }

    [Fact]
    public async Task The_server_watches_the_disk_itself_for_a_client_that_does_not()
    {
        await using var editor = await Editor.StartAsync("{}", "prompts/a.md", "Hi");
        Assert.Empty(await editor.ProblemsAsync());

        editor.Folder.Write("prompts/b.md", "{{ open");

        using var patience = new CancellationTokenSource(Editor.Patience);
        while (await editor.ProblemsAsync() is not ["prompts/b.md(1,1): PG1006"])
        {
            await Task.Delay(20, patience.Token);
        }
    }

    [Fact]
    public async Task The_first_prompts_folder_is_found_once_a_file_in_it_is_opened()
    {
        await using var editor = await Editor.WithAsync();
        Assert.Empty(await editor.ProblemsAsync());

        editor.Folder.Write("prompts/a.md", "");
        await editor.OpenAsync("prompts/a.md", "{{ open");

        Assert.Equal(["prompts/a.md(1,1): PG1006"], await editor.ProblemsAsync());
    }
}
