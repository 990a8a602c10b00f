namespace PromptGen.Generator.Tests.Emit;

/// <summary>Prompts within PromptGen's limits must stay within those of the C# compiler and the runtime.</summary>
public class LargePromptTests
{
    [Fact]
    public void A_long_chain_of_branches_compiles()
    {
        var project = TestProject.Of(
            ".md",
            "@if($n == 0) 0 " + Repeat(3_000, i => $"@elseif($n > 0 && $n <= {i + 1}) {i + 1} ") + "@else none @endif"
        );

        Assert.Equal(" 2500  none ", Generated.Evaluate(project, "new PPrompt { N = 2500 }.Render() + new PPrompt { N = -1 }"));
    }

    [Fact]
    public void Many_loops_inside_one_branch_and_one_loop_compile()
    {
        var loops = Repeat(1_500, _ => "@foreach($xs as $x){{ $x }}{{ $y }}@endforeach ");
        var project = TestProject.Of(".md", $"@if($on) @foreach($ys as $y) {loops}@break($loop->first) never @endforeach @endif");

        Assert.Equal(
            "1500",
            Generated.Evaluate(
                project,
                "new PPrompt { On = true, Xs = new[] { \"x\" }, Ys = new[] { \"y\", \"z\" } }.Render().Count(c => c is 'y' or 'z' or 'n')"
            )
        );
    }

    [Fact]
    public void Blocks_and_expressions_compile_at_the_limit_of_nesting()
    {
        var condition = Repeat(49, i => i % 2 == 0 ? "$a && (" : "$b || (") + "$a" + new string(')', 49);
        var project = TestProject.Of(
            ".md",
            Repeat(49, _ => $"@if({condition}) @foreach($xs as $x) ") + "{{ $x }}" + Repeat(49, _ => " @endforeach @endif")
        );

        Assert.Equal("x", Generated.Evaluate(project, "new PPrompt { A = true, Xs = new[] { \"x\" } }.Render().Trim()"));
    }

    [Fact]
    public void Twelve_million_characters_in_three_files_compile_and_render()
    {
        (string, string)[] files = [.. "abc".Select(c => ($"docs/{c}.txt", Repeat(40_000, i => $"{c}é{i:D97}\n")))];
        var project = TestProject.Of(".md", "{{ title }}\n@embed [docs/a.txt]\n@embed [docs/b.txt]\n@embed [docs/c.txt]\n", files);

        Assert.True(
            "T\n" + string.Concat(files.Select(file => file.Item2)) == Generated.Evaluate(project, "new PPrompt { Title = \"T\" }.Render()")
        );
    }

    private static string Repeat(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));
}
