namespace PromptGen.Lsp.Tests;

public class PreviewTests
{
    private const string WithExamples = """
        ‸---
        token_budget: 50
        examples:
          - { name: short, values: { city: Oslo } }
          - { name: long, values: { city: Rio de Janeiro } }
        ---
        @system
        Be kind.
        @user
        To {{ city }}
        """;

    [Theory]
    [InlineData(null, "short", "To Oslo")]
    [InlineData("long", "long", "To Rio de Janeiro")]
    [InlineData("removed", "short", "To Oslo")]
    [InlineData("", null, "To ‹city›")]
    public async Task A_preview_has_the_messages_of_an_example_or_of_stand_ins(string? wanted, string? shown, string text)
    {
        await using var editor = await Editor.WithAsync("prompts/a.md", WithExamples);

        var preview = await PreviewAsync(editor, wanted);

        Assert.Equal(("APrompt", shown, 50), (preview.Title, preview.Example, preview.Budget));
        Assert.Equal(["short", "long"], preview.Examples);
        Assert.Equal([new("system", "Be kind.\n"), new PreviewMessage("user", text)], preview.Messages);
    }

    [Theory]
    [InlineData("@if($vip)VIP @endif{{ a.b }}", "VIP ‹a.b›")]
    [InlineData("@foreach($xs as $x){{ $x->id }};@endforeach", "‹xs 1.id›;‹xs 2.id›;")]
    [InlineData(
        "---\nparameters: { a: kept, n: { type: int }, d: { type: date }, e: { enum: [x, y] } }\n---\n{{ a }} {{ n }} {{ d }} {{ e }}",
        "kept 2 2026-03-04 x"
    )]
    [InlineData(
        "---\nparameters: { o: { type: Shop.Order } }\n---\n{{ format($o->total * 2, 'F2') }} @foreach($o->lines as $l){{ $l->title }}@endforeach",
        "4.00 ‹o.lines 1.title›‹o.lines 2.title›"
    )]
    [InlineData("@messages($log)", "‹log 1›|‹log 2›")]
    public async Task Stand_ins_fit_each_type(string text, string expected)
    {
        await using var editor = await Editor.WithAsync("prompts/a.md", "‸" + text);

        var preview = await PreviewAsync(editor, null);

        Assert.Equal((null, expected), (preview.Problem, string.Join('|', preview.Messages.Select(message => message.Content))));
    }

    [Fact]
    public async Task A_fragment_is_shown_in_a_prompt_that_includes_it_and_an_error_takes_the_text_s_place()
    {
        await using var editor = await Editor.WithAsync("prompts/a.md", "Say: @include('_part')", "prompts/_part.md", "‸Hi");
        await editor.ChangeAsync("prompts/_part.md", new TextChange("Bye"));
        Assert.Equal("Say: Bye", Assert.Single((await PreviewAsync(editor, null)).Messages).Content);

        await editor.ChangeAsync("prompts/_part.md", new TextChange("{{ open"));

        Assert.StartsWith(
            "_part.md, line 1: This '{{' is never closed.",
            (await PreviewAsync(editor, null)).Problem,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("a.md", WithExamples, "Prompts.APrompt|7 / 50 tokens in example 'long'")]
    [InlineData("x/a.mg", "‸<< Be kind. >>", "Prompts.X.APrompt|3 tokens of fixed text")]
    [InlineData("t/v1/system.md", "‸Hi", "Prompts.TV1Prompt|Prompts.TPrompt|1 token of fixed text")]
    [InlineData("a.md", "‸{{ open", "Prompts.APrompt")]
    [InlineData("_part.md", "‸Hi", "included by UserPrompt")]
    [InlineData("_draft.md", "‸Hi", "no class, and no prompt includes it")]
    public async Task A_lens_has_the_class_and_the_tokens_against_the_budget(string name, string text, string expected)
    {
        await using var editor = await Editor.WithAsync(
            "prompts/user.md",
            "@include('_part')",
            "prompts/_part.md",
            "",
            $"prompts/{name}",
            text
        );

        var lenses = await editor.AskAsync<List<CodeLens>>("textDocument/codeLens", editor.Here);

        Assert.Equal(expected, string.Join('|', lenses.Select(lens => lens.Command.Title)));
    }

    private static Task<Preview> PreviewAsync(Editor editor, string? example) =>
        editor.AskAsync<Preview>("promptgen/preview", new PreviewParams(editor.Here.TextDocument, example));
}
