namespace PromptGen.Lsp.Tests;

public class HoverTests
{
    [Theory]
    [InlineData("a.md", "Hi {{ user_‸name }}", "required string APrompt.UserName { get; init; }")]
    [InlineData("a.md", "@if(‸$vip) x @endif", "bool APrompt.Vip { get; init; }\n\nDefault: false")]
    [InlineData("a.md", "{{ user.na‸me }}", "required string APrompt.UserValue.Name { get; init; }")]
    [InlineData("a.md", "@foreach($xs as $x) {{ $x‸->id }} @endforeach", "(loop variable) XsItem x")]
    [InlineData("a.md", "@foreach($x‸s as $x) {{ $x }} @endforeach", "required IReadOnlyList<string> APrompt.Xs { get; init; }")]
    [InlineData("a.md", "---\nparameters: { o: { type: Shop.Order } }\n---\n{{ o.line_‸count }}", "(member) LineCount")]
    [InlineData("a.md", "\r\n\r\n\r\n😀 {{ a }} {{ ‸b }}", "required string APrompt.B { get; init; }")]
    [InlineData("a.mg", "<< ${to‸pic} >>", "required string APrompt.Topic { get; init; }")]
    [InlineData("a.m6r", "Role: {{ wh‸o }}\nContext:\n    x\nAction:\n    y", "required string APrompt.Who { get; init; }")]
    [InlineData("a.txt", "Hi [USER ‸NAME]", "required string APrompt.UserName { get; init; }")]
    [InlineData("a.md", "---\nsyntax: erb\n---\n<%= na‸me %>", "required string APrompt.Name { get; init; }")]
    [InlineData("a.yaml", "prompt: >\n  Hi\n  {{ na‸me }}", "required string APrompt.Name { get; init; }")]
    [InlineData("a.liquid", "{{ na‸me }}", "required string APrompt.Name { get; init; }")]
    [InlineData("a.prompty", "---\ninputs:\n  n: { kind: integer }\n---\n{{ ‸n }}", "required int APrompt.N { get; init; }")]
    [InlineData("joke/skprompt.txt", "{{$in‸put}}", "required string JokePrompt.Input { get; init; }")]
    [InlineData("_draft.md", "{{ na‸me }}", "required string Name { get; init; }")]
    [InlineData("a.md", "{{ na‸me }} @if($x {{ oops", "required string APrompt.Name { get; init; }")]
    [InlineData("a.md", "{{ trun‸cate($s, 3) }}", "truncate(text, whole number): string")]
    [InlineData("a.md", "{{ impl‸ode(', ', $xs) }}", "implode(text, list): string")]
    [InlineData("a.mg", "for i in ran‸ge(3):\n    << x >>", "range(whole number, whole number?, whole number?): int[]")]
    [InlineData("a.md", "---\nsyntax: erb\n---\n<%= xs.jo‸in(',') %>", "list.join(text?): string")]
    [InlineData("a.liquid", "{{ s | trun‸cate: 3 }}", "text | truncate(whole number?, text?): string")]
    [InlineData("a.md", "@include('parts.to‸ne')", "prompts/parts/tone.md")]
    [InlineData("a.md", "Plain te‸xt, and `{{ truncate($s, 3) }}`", null)]
    [InlineData("a.md", "`{{ cou‸nt($s) + 1 }}`", null)]
    public async Task Hover_shows_what_is_at_the_caret(string name, string text, string? expected)
    {
        await using var editor = await Editor.StartAsync("{}", "prompts/parts/tone.md", "Kind.", $"prompts/{name}", text);

        var hover = await editor.AskAsync<Hover?>("textDocument/hover", editor.Here);

        Assert.Equal(expected, hover?.Contents.Value);
    }

    [Fact]
    public async Task A_description_stays_text_in_Markdown()
    {
        await using var editor = await Editor.WithAsync(
            "prompts/a.md",
            "---\nparameters:\n  tone: { enum: [calm, loud], default: calm, description: '![x](a.png) <b>' }\n---\n{{ to‸ne }}"
        );

        var hover = await editor.AskAsync<Hover>("textDocument/hover", editor.Here);

        Assert.Equal(
            new(
                "markdown",
                "```csharp\nToneOption APrompt.Tone { get; init; }\n```\n\n"
                    + "\\!\\[x\\]\\(a.png\\) \\<b\\>\n\nOne of: calm, loud\n\nDefault: \"calm\""
            ),
            hover.Contents
        );
    }
}
