namespace PromptGen.Lsp.Tests;

public class CompletionTests
{
    private const string Erb = "---\nsyntax: erb\n---\n";
    private const string Jinja = "---\nsyntax: jinja\n---\n";

    [Theory]
    // Parameters and loop variables.
    [InlineData("a.md", "{{ name }} {{ ‸", "name", "{{ name }} {{ name")]
    [InlineData("a.md", "{{ name }} {{ $n‸x }}", "name", "{{ name }} {{ $name }}")]
    [InlineData("a.md", "{{ name }}\n@if($a && $‸", "name", "@if($a && $name")]
    [InlineData("a.md", "---\nparameters: [name]\n---\n{{‸}}", "name", "{{name}}")]
    [InlineData("a.md", "@foreach($xs as $item)\n{{ i‸", "item", "{{ item")]
    [InlineData("a.mg", "for item in xs:\n    << ${‸ >>", "item", "<< ${item >>")]
    [InlineData("a.mg", "<< ${name} >>\nif ‸", "name", "if name")]
    [InlineData("a.m6r", "Role: {{ name }}\nContext:\n    {{ ‸\nAction:\n    x", "name", "    {{ name\n")]
    [InlineData("a.txt", "[USER NAME] [USER n‸", "USER NAME", "] [USER NAME")]
    [InlineData("a.txt", "---\nparameters: [userName]\n---\n[‸]", "USER_NAME", "[USER_NAME]")]
    [InlineData("a.md", Erb + "<% xs.each do |item| %><%= ‸", "item", "<%= item")]
    [InlineData("a.yaml", "prompt: |\n  {{ name }}\n  {{ ‸\nmodel: x", "name", "  {{ name\nmodel")]
    [InlineData("a.liquid", "{% assign total = 1 %}{{ ‸", "total", "{{ total")]
    [InlineData("a.prompty", "---\nname: x\n---\n{{ city }} {% if ‸", "city", "{% if city")]
    [InlineData("j/skprompt.txt", "{{$input}} {{$‸", "input", "}} {{$input")]
    // Members.
    [InlineData("a.md", "{{ user.name }} {{ user.‸", "name", "}} {{ user.name")]
    [InlineData("a.md", "@foreach($xs as $x) {{ $x->id }} {{ $x->‸ }} @endforeach", "id", "}} {{ $x->id }}")]
    [InlineData("a.md", "@foreach($xs as $x) {{ $loop->‸", "first", "$loop->first")]
    [InlineData("a.md", "@data d = { city: \"Oslo\" }\n{{ d.‸", "city", "{{ d.city")]
    [InlineData("a.md", "@messages($log)\n@foreach($log as $m) {{ m.‸", "content", "{{ m.content")]
    [InlineData("a.mg", "<< ${user.name} ${user.‸ >>", "name", "} ${user.name >>")]
    [InlineData("a.md", Jinja + "{% for x in xs %}{{ loop.‸", "index0", "loop.index0")]
    // Directives.
    [InlineData("a.md", "Hi\n@fo‸", "@foreach", "Hi\n@foreach")]
    [InlineData("a.mg", "@‸", "@state", "@state")]
    [InlineData("a.mg", "<< x >>\n‸", "for", ">>\nfor")]
    [InlineData("a.m6r", "Con‸", "Context:", "Context:")]
    [InlineData("a.txt", "//‸", "include", "//include")]
    [InlineData("a.md", Erb + "<% ‸", "unless", "<% unless")]
    [InlineData("a.liquid", "{% if a %}{% ‸", "endif", "{% endif")]
    // Functions.
    [InlineData("a.md", "{{ tr‸", "truncate", "{{ truncate")]
    [InlineData("a.mg", "for i in ‸", "range", "in range")]
    [InlineData("a.md", Erb + "<%= name.‸ %>", "upcase", "name.upcase %>")]
    [InlineData("a.liquid", "{{ name | ‸", "downcase", "| downcase")]
    // Paths.
    [InlineData("a.md", "@include('‸", "parts", "@include('parts")]
    [InlineData("a.md", "@include('parts/‸')", "tone", "@include('parts/tone')")]
    [InlineData("a.md", "@include('parts.t‸')", "tone", "@include('parts.tone')")]
    [InlineData("a.md", "@embed [parts/‸", "facts.csv", "[parts/facts.csv")]
    [InlineData("a.mg", "[[ parts/‸", "step", "[[ parts/step")]
    [InlineData("a.m6r", "Context:\n    Embed: parts/‸", "facts.csv", "Embed: parts/facts.csv")]
    [InlineData("a.txt", "//include parts/‸", "rule.txt", "parts/rule.txt")]
    [InlineData("a.md", Erb + "<%= include 'parts/‸", "tone", "'parts/tone")]
    // Front matter.
    [InlineData("a.md", "---\nmodel: x\ntem‸\n---\nHi", "temperature", "x\ntemperature\n")]
    [InlineData("a.md", "---\n‸\n---\nHi", "parameters", "---\nparameters\n")]
    [InlineData("a.md", "---\nparameters:\n  a:\n    type: int\n    ‸\n---\n{{ a }}", "default", "    default\n")]
    [InlineData("a.md", "---\nparameters:\n  a: { type: ‸ }\n---\n{{ a }}", "decimal", "type: decimal }")]
    [InlineData("a.md", "---\nexamples:\n  - name: x\n    values: { ‸ }\n---\n{{ city }}", "city", "{ city }\n")]
    [InlineData("a.md", "---\nsyntax: ‸\n---\n", "liquid", "syntax: liquid")]
    [InlineData("a.mg", "---\n‸\n---\n<< x >>", "parameter", "---\nparameter\n")]
    [InlineData("a.yaml", "prompt: Hi\n‸", "system_prompt", "Hi\nsystem_prompt")]
    [InlineData("a.prompty", "---\nname: x\n‸\n---\nHi", "inputs", "x\ninputs\n")]
    [InlineData("a.yaml", "template: Hi\n‸", "input_variables", "Hi\ninput_variables")]
    public async Task Half_typed_text_is_completed(string name, string text, string label, string result)
    {
        await using var editor = await WithPartsAsync(name, text);

        var item = Assert.Single(await CompleteAsync(editor), item => item.Label == label);

        Assert.Contains(result, Texts.Apply(editor.TextOf($"prompts/{name}"), [item.TextEdit]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a.md", "{{ name }} The end.‸", "")]
    [InlineData("a.md", "Write to kim@‸", "")]
    [InlineData("a.md", "{{ name }} {{-- {{ ‸ --}}", "")]
    [InlineData("a.mg", "<< ${name} costs $‸ >>", "")]
    [InlineData("a.txt", "[NAME] and (‸", "")]
    [InlineData("a.md", "@foreach($xs as $x) {{ $x }} @endforeach {{ $‸ }}", "xs")]
    [InlineData("a.md", "{{ a.one }} {{ b.two }} {{ a.‸ }}", "one")]
    [InlineData("a.md", "@include('parts/‸')", "tone")]
    [InlineData("a.md", "@embed [../../‸]", "")]
    public async Task Only_what_could_stand_there_is_offered(string name, string text, string labels)
    {
        await using var editor = await WithPartsAsync(name, text);

        Assert.Equal(labels, string.Join(' ', (await CompleteAsync(editor)).Select(item => item.Label)));
    }

    [Fact]
    public async Task An_isolated_include_is_offered_its_arguments_and_not_the_prompt_s_parameters()
    {
        await using var editor = await Editor.WithAsync(
            "prompts/a.mg",
            "<< ${outer} >>\n[[ _part given=x ]]",
            "prompts/_part.mg",
            "<< ${‸ >>"
        );

        Assert.Equal("given", Assert.Single(await CompleteAsync(editor)).Label);
    }

    private static Task<Editor> WithPartsAsync(string name, string text) =>
        Editor.WithAsync(
            "prompts/parts/tone.md",
            "Kind.",
            "prompts/parts/step.mg",
            "<< Step. >>",
            "prompts/parts/rule.txt",
            "Rule.",
            "prompts/parts/facts.csv",
            "a,b",
            $"prompts/{name}",
            text
        );

    private static Task<List<CompletionItem>> CompleteAsync(Editor editor) =>
        editor.AskAsync<List<CompletionItem>>("textDocument/completion", editor.Here);
}
