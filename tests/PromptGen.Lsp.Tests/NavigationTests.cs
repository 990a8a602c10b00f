namespace PromptGen.Lsp.Tests;

public class NavigationTests
{
    private const string Declaring =
        "---\nparameters: { name: null }\nexamples: [{ name: x, values: { name: Kim } }]\n---\n@include('_part')";

    [Fact]
    public async Task A_name_in_a_fragment_is_defined_in_each_prompt_that_includes_it()
    {
        await using var editor = await Editor.WithAsync(
            "prompts/a.md",
            Declaring,
            "prompts/b.md",
            "@include('_part', ['name' => 'Kim'])",
            "prompts/_part.md",
            "Hi {{ $na‸me }}"
        );

        Assert.Equal(["a.md:2 name", "b.md:1 name"], await FindAsync(editor, "definition", editor.Here));
    }

    [Fact]
    public async Task References_reach_through_fragments_and_examples_and_leave_other_prompts_alone()
    {
        await using var editor = await Editor.WithAsync(
            "prompts/a.md",
            Declaring,
            "prompts/b.md",
            "{{ na‸me }}\n@include('_part')",
            "prompts/other.md",
            "{{ name }}",
            "prompts/_part.md",
            "Hi {{ $name }}"
        );
        var uses = new ReferenceParams(editor.Here.TextDocument, editor.Here.Position, new(IncludeDeclaration: false));

        Assert.Equal(["_part.md:1 name", "a.md:2 name", "a.md:3 name", "b.md:1 name"], await FindAsync(editor, "references", editor.Here));
        Assert.Equal(["_part.md:1 name", "a.md:3 name", "b.md:1 name"], await FindAsync(editor, "references", uses));
    }

    [Fact]
    public async Task An_include_leads_to_its_file_and_to_every_other_path_to_it()
    {
        await using var editor = await Editor.WithAsync(
            "prompts/a.md",
            "@include('_pa‸rt')",
            "prompts/b.m6r",
            "Role:\n    x\nContext:\n    Embed: _*.md\nAction:\n    y",
            "prompts/_part.md",
            "Hi"
        );

        Assert.Equal(["_part.md:1 "], await FindAsync(editor, "definition", editor.Here));
        Assert.Equal(["_part.md:1 ", "a.md:1 _part", "b.m6r:4 _*.md"], await FindAsync(editor, "references", editor.Here));
    }

    [Fact]
    public async Task A_kernel_s_variable_is_defined_in_its_settings()
    {
        await using var editor = await Editor.WithAsync(
            "prompts/j/config.json",
            "{\n\"input_variables\": [{ \"name\": \"Topic\" }] }",
            "prompts/j/skprompt.txt",
            "{{$to‸pic}}"
        );

        Assert.Equal(["config.json:2 Topic"], await FindAsync(editor, "definition", editor.Here));
    }

    private static async Task<IEnumerable<string>> FindAsync(Editor editor, string method, object parameters)
    {
        var places = await editor.AskAsync<List<DocumentRange>>($"textDocument/{method}", parameters);
        return places.Select(place => $"{Path.GetFileName(place.Uri)}:{place.Range.Start.Line + 1} {editor.TextAt(place)}");
    }
}
