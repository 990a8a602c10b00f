using StreamJsonRpc;

namespace PromptGen.Lsp.Tests;

public class RenameTests
{
    [Theory]
    [InlineData("a.md", "old {{ ‸«old» }} @if($«old») {{ older }} @endif", "fresh")]
    [InlineData("a.md", "---\r\nparameters: { \"«old»\": { type: int } }\r\nrequired: [«old»]\r\n---\r\n😀 {{ ‸«old» }}", "fresh")]
    [InlineData(
        "a.md",
        "---\nexamples: [{ name: old, values: { xs: [{ «old»: 1 }] } }]\n---\n@foreach($xs as $x) {{ $x->‸«old» }} @endforeach",
        "fresh"
    )]
    [InlineData("a.md", "{{ old }} @foreach($xs as $«old») {{ $‸«old» }} @endforeach", "fresh")]
    [InlineData("a.md", "@text «old» = \"x\"\n{{ ‸«old» }}", "fresh")]
    [InlineData("a.mg", "---\nparameter: «old» (string) the old one\n---\nif «old»:\n    << ${‸«old»} >>", "fresh")]
    [InlineData("a.m6r", "Role:\n    x\nContext:\n    Embed: $‸«old»\nAction:\n    y", "fresh")]
    [InlineData("a.txt", "[‸«OLD NAME»] and [«OLD NAME»]", "NEW NAME")]
    [InlineData("a.md", "---\nsyntax: erb\n---\n<!-- c --><% if «old» %><%= ‸«old».upcase %><% end %>", "fresh")]
    [InlineData("a.yaml", "parameters: [«old»]\nprompt: \"Hi\\n{{ ‸«old» }}\"", "fresh")]
    [InlineData("a.liquid", "{% for x in xs %}{{ ‸«old» }}{% assign «old» = x %}{% endfor %}{{ «old» }}", "fresh")]
    [InlineData("a.prompty", "---\ninputs:\n  «old»: { kind: string }\nsample:\n  «old»: x\n---\n{{ ‸«old» }}", "fresh")]
    [InlineData("a.yaml", "template: '{{$‸«old»}} {{$«OLD»}}'\ninput_variables: [{ name: «Old», default: x }]", "fresh")]
    public async Task Each_spelling_of_a_name_is_renamed_and_nothing_else(string name, string marked, string newName)
    {
        await using var editor = await Editor.WithAsync($"prompts/{name}", marked.Replace("«", "").Replace("»", ""));

        await editor.ApplyAsync(await RenameAsync(editor, newName));

        var expected = System.Text.RegularExpressions.Regex.Replace(marked.Replace("‸", ""), "«.*?»", newName);
        Assert.Equal(expected, editor.TextOf($"prompts/{name}"));
        Assert.Empty(await editor.ProblemsAsync());
    }

    [Fact]
    public async Task A_rename_follows_fragments_to_every_prompt_and_says_which_properties_change()
    {
        await using var editor = await Editor.StartAsync(
            "{}",
            "prompts/a.md",
            "{{ user_‸name }} @include('_one')",
            "prompts/b.md",
            "@include('_one') @include('_two')",
            "prompts/c.md",
            "{{ user_name }}",
            "prompts/_one.md",
            "{{ user_name }}",
            "prompts/_two.md",
            "\r\n{{ user_name }}",
            "prompts/_draft.md",
            "{{ user_name }} @include('_two')"
        );

        var edit = await RenameAsync(editor, "customer");
        await editor.ApplyAsync(edit);

        Assert.Equal(["_draft.md", "_one.md", "_two.md", "a.md"], edit.Changes?.Keys.Select(Path.GetFileName));
        Assert.Equal("\r\n{{ customer }}", editor.TextOf("prompts/_two.md"));
        Assert.Equal(
            ["In C#, APrompt.UserName becomes Customer, BPrompt.UserName becomes Customer. Change the code that uses the old name."],
            editor.Messages
        );
    }

    [Fact]
    public async Task A_keyword_stays_in_capitals_and_keeps_its_history()
    {
        await using var editor = await Editor.WithAsync(
            "prompts/a.json",
            """{ "[OLD]": ["x"] }""",
            "prompts/a.txt",
            "---\nparameters: { old: { description: d } }\n---\n[‸OLD]"
        );

        await editor.ApplyAsync(await RenameAsync(editor, "newName"));

        Assert.Equal("---\nparameters: { newName: { description: d } }\n---\n[NEW_NAME]", editor.TextOf("prompts/a.txt"));
        Assert.Equal("""{ "[NEW_NAME]": ["x"] }""", editor.TextOf("prompts/a.json"));
    }

    [Theory]
    [InlineData("a.md", "{{ ‸a }} {{ b }}", "b", "has that name already")]
    [InlineData("a.md", "{{ ‸a }} {{ user_name }}", "userName", "has that name already")]
    [InlineData("a.md", "@foreach($xs as $x) {{ $x }} {{ ‸a }} @endforeach", "x", "would not read it as one name")]
    [InlineData("a.md", "{{ a }} @foreach($xs as $‸x) {{ $x }} {{ a }} @endforeach", "a", "would not read it as one name")]
    [InlineData("a.md", "@if(‸a) x @endif", "true", "would not read it as one name")]
    [InlineData("a.md", "{{ ‸a }}", "two words", "new problem")]
    [InlineData("a.mg", "<< ${‸a} >>", "two words", "would not read it as one name")]
    [InlineData("a.md", "{{ ‸a }}", "x }} {{ y", "is no name")]
    [InlineData("a.md", "{{ ‸a }}", "", "is no name")]
    [InlineData("a.md", "{{ ‸a }} {{ a + }}", "b", "has errors")]
    [InlineData("a.md", "---\nparameters: { o: { type: Shop.Order } }\n---\n{{ o.‸id }}", "key", "a type that the prompt does not make")]
    [InlineData("a.md", "@foreach($xs as $x) {{ $‸loop->index }} @endforeach", "pass", "the syntax gives it that name")]
    [InlineData("j/skprompt.txt", "{{$‸topic}} {{web.search $topic}}", "subject", "a call that PromptGen does not follow")]
    public async Task A_rename_that_would_not_be_exact_is_refused_with_the_reason(string name, string text, string newName, string reason)
    {
        await using var editor = await Editor.WithAsync($"prompts/{name}", text);

        var refusal = await Assert.ThrowsAsync<RemoteInvocationException>(() => RenameAsync(editor, newName));

        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_name_is_not_renamed_in_a_file_that_another_prompt_sends_as_text()
    {
        await using var editor = await Editor.WithAsync("prompts/a.md", "{{ ‸a }}", "prompts/b.md", "@embed [a.md]");

        var refusal = await Assert.ThrowsAsync<RemoteInvocationException>(() => RenameAsync(editor, "b"));

        Assert.EndsWith("BPrompt sends the name as text, which would change.", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_that_changed_unseen_is_not_edited_from_its_old_text()
    {
        await using var editor = await Editor.WithAsync("prompts/a.md", "{{ ‸a }} @include('_part')", "prompts/_part.md", "{{ a }}");
        await editor.ProblemsAsync();
        editor.Folder.Write("prompts/_part.md", "Now {{ a }}");

        await Assert.ThrowsAsync<RemoteInvocationException>(() => RenameAsync(editor, "b"));
        await editor.ApplyAsync(await RenameAsync(editor, "b"));

        Assert.Equal("Now {{ b }}", editor.TextOf("prompts/_part.md"));
    }

    [Fact]
    public async Task Renaming_an_include_moves_its_file_and_keeps_the_style_of_each_path()
    {
        await using var editor = await Editor.WithAsync(
            "prompts/a.md",
            "@include('parts.to‸ne')\n@embed [parts/tone.md]",
            "prompts/b.m6r",
            "Role:\n    x\nContext:\n    Embed: parts/*.md\nAction:\n    y",
            "prompts/parts/tone.md",
            "Kind.",
            "prompts/b.liquid",
            "Its class yields to that of b.m6r, before and after."
        );
        Assert.Equal("tone", (await editor.AskAsync<RenameRange>("textDocument/prepareRename", editor.Here)).Placeholder);

        await editor.ApplyAsync(await RenameAsync(editor, "voice"));

        Assert.Equal("@include('parts.voice')\n@embed [parts/voice.md]", editor.TextOf("prompts/a.md"));
        Assert.Equal("Kind.", editor.TextOf("prompts/parts/voice.md"));
        Assert.Equal(["prompts/b.liquid(1,1): PG2103"], await editor.ProblemsAsync());
        Assert.StartsWith("In C#, TonePrompt becomes VoicePrompt.", Assert.Single(editor.Messages), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Taken", "already")]
    [InlineData("../up", "is no name for a file")]
    [InlineData("mood", "BPrompt would")]
    [InlineData("zone", "CPrompt would")]
    [InlineData("_tone", "APrompt would|TonePrompt would")]
    public async Task A_file_is_not_renamed_where_any_prompt_would_change(string newName, string reason)
    {
        await using var editor = await Editor.WithAsync(
            "prompts/x/a.md",
            "@include('to‸ne')",
            "prompts/x/b.md",
            "@include('mood')",
            "prompts/x/tone.md",
            "Kind.",
            "prompts/x/taken.md",
            "Taken.",
            "prompts/mood.md",
            "Calm.",
            "prompts/c.m6r",
            newName == "zone"
                ? "Role:\n    x\nContext:\n    Embed: x/t*.md\nAction:\n    y"
                : "Role:\n    x\nContext:\n    z\nAction:\n    y"
        );

        var refusal = await Assert.ThrowsAsync<RemoteInvocationException>(() => RenameAsync(editor, newName));

        Assert.Matches(reason, refusal.Message);
    }

    [Fact]
    public async Task A_file_is_not_renamed_for_a_client_that_cannot_move_it()
    {
        await using var editor = await Editor.StartAsync("{}", "prompts/a.md", "@include('_pa‸rt')", "prompts/_part.md", "Hi");

        var refusal = await Assert.ThrowsAsync<RemoteInvocationException>(() => RenameAsync(editor, "_piece"));

        Assert.Equal("This editor does not let a language server rename a file.", refusal.Message);
    }

    private static Task<WorkspaceEdit> RenameAsync(Editor editor, string newName) =>
        editor.AskAsync<WorkspaceEdit>("textDocument/rename", new RenameParams(editor.Here.TextDocument, editor.Here.Position, newName));
}
