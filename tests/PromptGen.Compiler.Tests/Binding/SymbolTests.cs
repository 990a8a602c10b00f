using PromptGen.Compiler.Model;
using PromptGen.Compiler.Text;

namespace PromptGen.Compiler.Tests.Binding;

public class SymbolTests
{
    // The caret stands at the '^'.
    [Theory]
    [InlineData(".md", "{{ na^me }}\n@if($name)\n@endif", "Parameter name string?; declared 1:4; used 1:4 2:5")]
    [InlineData(".md", "---\nparameters:\n  ^n: 3\n---\n{{ n }}", "Parameter n int; declared 3:3; used 5:4")]
    [InlineData(".md", "{{ user.city^ }} {{ $user['city'] }}", "Member city string; declared 1:9; used 1:9 1:27")]
    [InlineData(".md", "{{ us^er.city }}", "Parameter user { city: string }; declared 1:4; used 1:4")]
    [InlineData(".md", "{{ x }}\n@foreach($xs as $x)\n{{ ^x }}\n@endforeach", "LoopVariable x string; declared 2:17; used 3:4")]
    [InlineData(".md", "@foreach($xs as $x)\n{{ x.^title }}\n@endforeach", "Member title string; declared 2:6; used 2:6")]
    [InlineData(".md", "---\nparameters: { o: { type: A.B } }\n---\n{{ o.^id }} {{ o.id }}", "Member id ?; declared 4:6; used 4:6 4:17")]
    [InlineData(".md", "@text a = \"b\"\n{{ ^a }}", "Local a error; declared 1:7; used 2:4")]
    [InlineData(".md", "@if(false)\n{{ ^gone }}\n@endif", "Parameter gone string; declared 2:4; used 2:4")]
    [InlineData(".md", "a\r\n\r\n{{ ^b }}", "Parameter b string; declared 3:4; used 3:4")]
    [InlineData(".mg", "for k, v in m:\n  << ${^k} ${v} >>", "LoopVariable k string; declared 1:5; used 2:8")]
    [InlineData(".yaml", "prompt: |\n  Hi\n  {{ ^a }}", "Parameter a string; declared 3:6; used 3:6")]
    [InlineData(".txt", "Hi [^NAME]", "Parameter NAME string; declared 1:4; used 1:4")]
    [InlineData(
        ".md",
        "---\nerb: true\n---\n<!-- a --><% xs.each do |x| %><%= ^x %><% end %>",
        "LoopVariable x string; declared 4:26; used 4:35"
    )]
    public void A_name_points_to_its_symbol(string extension, string source, string expected)
    {
        var project = TestProject.Of(extension, source.Replace("^", "", StringComparison.Ordinal));

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, Describe(project, "p" + extension, source.IndexOf('^', StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("{{ name }}\n@if($na^me ==)\n", "Parameter name string; declared 1:4; used 1:4 2:5")]
    [InlineData("@foreach($xs as $x)\n{{ $x^ + }}", "LoopVariable x string; declared 1:17; used 2:4")]
    [InlineData("---\nparameters: [a]\n---\n{{ ^b }}", "Parameter b string; declared 4:4; used 4:4")]
    [InlineData("@include('gone', ['k' => $^v])", "Parameter v string; declared 1:26; used 1:26")]
    public void So_it_does_in_a_file_with_errors(string source, string expected)
    {
        var project = TestProject.Of(".md", source.Replace("^", "", StringComparison.Ordinal));

        Assert.True(project.Prompt.IsBroken);
        Assert.Equal(expected, Describe(project, "p.md", source.IndexOf('^', StringComparison.Ordinal)));
    }

    [Fact]
    public void Symbols_reach_across_includes()
    {
        var project = TestProject.Of(".md", "@include('_t', ['k' => $a])\n@embed [_t.md]\n{{ b }}", ("prompts/_t.md", "\n{{ k }} {{ b }}"));

        Assert.Equal("File /app/prompts/_t.md error; declared 1:1; used 1:11 2:9", Describe(project, "p.md", 11));
        Assert.Equal("Local k error; declared 1:18; used 2:4", Describe(project, "_t.md", 4));
        Assert.Equal("Parameter b string; declared 2:12; used 2:12 3:4", Describe(project, "_t.md", 12));
        Assert.Null(project.Prompt.Symbols.At("/app/prompts/p.md", 2));
    }

    [Fact]
    public void A_node_has_its_span_and_its_symbol()
    {
        var prompt = TestProject.Of(".md", "@if(count($xs) > 1)\n{{ a.b }}\n@endif").Prompt;

        var choice = Assert.IsType<Choice>(Assert.Single(prompt.Body));
        var comparison = Assert.IsType<Call>(choice.Cases[0].Condition);
        var print = Assert.IsType<Print>(choice.Cases[0].Body[0]);
        Assert.Equal(
            ["count($xs) > 1", "count($xs)", "{{ a.b }}"],
            new[] { comparison.Span.Text, comparison.Arguments[0].Span.Text, print.Span.Text }
        );
        Assert.Same(prompt.Symbols.At("/app/prompts/p.md", 25)?.Symbol, Assert.IsType<PropertyValue>(print.Value).Property);
    }

    private static string Describe(TestProject project, string file, int offset)
    {
        static string Place(Span span) => $"{span.Location.Start.Line + 1}:{span.Location.Start.Column + 1}";

        var symbol = project.Prompt.Symbols.At("/app/prompts/" + file, offset)?.Symbol;
        Assert.NotNull(symbol);
        return $"{symbol.Kind} {symbol.Name} {symbol.Type}; declared {Place(symbol.Declaration)}; used {string.Join(" ", symbol.Uses.Select(Place))}";
    }
}
