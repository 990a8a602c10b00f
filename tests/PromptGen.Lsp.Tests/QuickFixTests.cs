namespace PromptGen.Lsp.Tests;

public class QuickFixTests
{
    private const string Outline = "\nContext:\n    x\nAction:\n    y";

    [Theory]
    [InlineData("a.md", "---\nparameters: [name]\n---\n{{ $«nmae|name» }}")]
    [InlineData("a.txt", "---\nparameters: [user_name]\n---\n[«USER_NMAE|USER_NAME»]")]
    [InlineData("a.md", "@include('«parts.tnoe|parts.tone»')")]
    [InlineData("a.md", "@embed [«parts/tnoe.md|parts/tone.md»]")]
    [InlineData("a.md", "@embed [parts/tone.md # «Good maners|Good manners»]")]
    [InlineData("a.md", "---\nparameters: { a: { type: «str|string» } }\n---\n{{ a }}")]
    [InlineData("a.md", "---\nparameters: { a: { type: «list|\"string[]\"» } }\n---\n{{ count($a) }}")]
    [InlineData("a.md", "---\nparameters: { a: { type: \"«dcimal|decimal»?\" } }\n---\n{{ a }}")]
    [InlineData("a.md", "---\nparameters: { a: { «defualt|default»: x } }\n---\n{{ a }}")]
    [InlineData("a.md", "---\nparameters: { a: { enum: [very-calm] } }\n---\n@if($a == '«very-clam|very-calm»') x @endif")]
    [InlineData("a.md", "---\n«temprature|temperature»: 1\n---\nHi")]
    [InlineData("a.md", "---\nmodels: [{ model: x, «prioirty|priority»: 1 }]\n---\nHi")]
    [InlineData("a.md", "---\nsyntax: «liqiud|liquid»\n---\nHi")]
    [InlineData("a.md", "---\nexamples: [{ name: x, values: { «ctiy|city»: a } }]\n---\n{{ city }}")]
    [InlineData("a.md", "@foreach($xs as $x) {{ $loop->«frist|first» }} @endforeach")]
    [InlineData("a.md", "{{ «uper|upper»($upper) }}")]
    [InlineData("a.md", "@data d = { city: \"x\" }\n{{ d.«ctiy|city» }}")]
    [InlineData("a.md", "@text city = \"x\"\n@text b = \"{{«ctiy|city»}}\"\n{{ b }}")]
    [InlineData("a.md", "@import [«wrod|word»] from [parts/words.md]")]
    [InlineData("a.md", "@«inculde|include»('parts.tone')")]
    [InlineData("a.yaml", "«system_promt|system_prompt»: Be kind.\nprompt: Hi")]
    [InlineData("a.mg", "«fro|for» x in xs:\n    << x >>")]
    [InlineData("a.mg", "«@sytem|@system»\n<< x >>")]
    [InlineData("a.txt", "//«modle|model» gpt\nHi")]
    [InlineData("a.m6r", "«Rloe|Role»: x" + Outline)]
    [InlineData("a.m6r", "Role:«| »x" + Outline)]
    [InlineData("a.m6r", "Role«|:» x" + Outline)]
    public async Task A_did_you_mean_is_a_fix(string name, string marked)
    {
        string Side(int side) => System.Text.RegularExpressions.Regex.Replace(marked, @"«(.*?)\|(.*?)»", $"${side}");
        await using var editor = await Editor.WithAsync(
            "prompts/parts/tone.md",
            "# Good manners\nKind.",
            "prompts/parts/words.md",
            "@text word = \"x\"\n",
            $"prompts/{name}",
            "‸" + Side(1)
        );

        var fixes = await FixesAsync(editor);
        await editor.ApplyAsync(Assert.Single(fixes, fix => fix.Title.StartsWith("Change to", StringComparison.Ordinal)).Edit);

        Assert.Equal(Side(2), editor.TextOf($"prompts/{name}"));
    }

    [Theory]
    [InlineData("parameters:\n  a:\n    type: int«\n  city: null»\n\nmodel: x", "{{ city }}")]
    [InlineData("parameters:\r\n    a: 1«\r\n    city: null»", "{{ city }}")]
    [InlineData("parameters:\n  a: 1«\n  city: { required: false }»", "@if($city) x @endif")]
    [InlineData("parameters:\n- a«\n- city»\nmodel: x", "{{ city }}")]
    [InlineData("parameters: { a: { type: int }«, city: null» }", "{{ city }}")]
    [InlineData("parameters: [a«, city»]", "{{ city }}")]
    [InlineData("parameters: {«city: null»}", "{{ city }}")]
    public async Task A_missing_parameter_is_declared_in_the_style_of_the_others(string yaml, string body)
    {
        var marked = $"---\n{yaml}\n---\n{body}".ReplaceLineEndings(yaml.Contains('\r') ? "\r\n" : "\n");
        await using var editor = await Editor.WithAsync(
            "prompts/a.md",
            "‸" + marked[..marked.IndexOf('«')] + marked[(marked.IndexOf('»') + 1)..]
        );

        var fix = Assert.Single(await FixesAsync(editor));
        await editor.ApplyAsync(fix.Edit);

        Assert.Equal("Declare the parameter 'city'", fix.Title);
        Assert.Equal(marked.Replace("«", "").Replace("»", ""), editor.TextOf("prompts/a.md"));
    }

    [Fact]
    public async Task A_name_in_a_fragment_is_declared_in_the_prompt_that_lacks_it()
    {
        await using var editor = await Editor.WithAsync(
            "prompts/t/metadata.json",
            """{ "parameters": { "a": null } }""",
            "prompts/t/v1/system.md",
            "{{ a }} @include('_part')",
            "prompts/_part.md",
            "‸{{ city }}"
        );

        var fix = Assert.Single(await FixesAsync(editor));
        await editor.ApplyAsync(fix.Edit);

        Assert.Equal("Declare the parameter 'city' in metadata.json", fix.Title);
        Assert.Equal("""{ "parameters": { "a": null, "city": null } }""", editor.TextOf("prompts/t/metadata.json"));
        Assert.Empty(await editor.ProblemsAsync());
    }

    [Fact]
    public async Task A_question_in_the_user_s_own_text_is_no_fix()
    {
        await using var editor = await Editor.WithAsync(
            "prompts/a.md",
            "‸---\nexamples: [{ name: x, contains: milk }]\n---\nDid you mean 'tea'?"
        );

        Assert.Empty(await FixesAsync(editor));
    }

    private static Task<List<CodeAction>> FixesAsync(Editor editor) =>
        editor.AskAsync<List<CodeAction>>(
            "textDocument/codeAction",
            new CodeActionParams(editor.Here.TextDocument, new(new(0, 0), new(99, 0)))
        );
}
