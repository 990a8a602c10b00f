namespace PromptGen.Cli.Tests;

/// <summary>Whatever can be known to fail does so before the first call.</summary>
public class SlipTests
{
    [Theory]
    [InlineData("OPENAI_BASE_URL", null, "Give --endpoint URL or set OPENAI_BASE_URL")]
    [InlineData("OPENAI_BASE_URL", "localhost:11434", "not an http or https address")]
    [InlineData("OPENAI_API_KEY", "sk-one\nsk-two", "holds a character that no key has")]
    [InlineData("OPENAI_MODEL", null, "Give --model NAME")]
    public void A_setting_that_is_missing_or_wrong_says_how_to_set_it(string variable, string? value, string advice)
    {
        using var bench = new Bench().With("p.md", "Why?");
        bench.Variables[variable] = value;

        var outcome = bench.Run("p.md");

        outcome.Failed(1, advice);
        Assert.DoesNotContain("sk-", outcome.Messages, StringComparison.Ordinal);
        Assert.Empty(bench.Requests);
    }

    [Theory]
    [InlineData("---\nnext: a\n---\nB", 2, "for ever: 'a.md' -> 'b.md' -> 'a.md'")]
    [InlineData("---\nnext: summry\n---\nB", 3, "'b.md' names the prompt 'summry', and there is none. Did you mean 'summary'?")]
    public void A_cycle_or_a_missing_prompt_is_found_before_any_call(string second, int code, string message) =>
        FailsUnpaid(second, [], code, message);

    [Theory, Trait("Category", "Slow")]
    [InlineData("{{ $name }}", 2, "needs a value for 'name'")]
    [InlineData("@if($x)\nB", 2, "'b.md' has errors")]
    [InlineData("---\nnext: summary\npipeline: [summary]\n---\nB", 2, "more than one 'next' or 'pipeline'")]
    [InlineData("---\nnext: { a: b }\n---\nB", 2, "take a prompt's name")]
    [InlineData("---\nmodel: m\n---\n", 2, "nothing to send")]
    public void A_fault_in_a_later_prompt_is_found_before_any_call(string second, int code, string message) =>
        FailsUnpaid(second, [], code, message);

    [Theory, Trait("Category", "Slow")]
    [InlineData("missing.txt", 3, "There is no file or folder 'missing.txt'")]
    [InlineData("data.bin", 2, "is a binary file")]
    [InlineData("film.mp4", 2, "no video")]
    [InlineData("--role nobody", 3, "--role names the prompt 'nobody'")]
    [InlineData("--api-key=sk-typed", 1, "There is no option '--api-key'.")]
    [InlineData("--allow reed", 1, "Did you mean 'read'?")]
    [InlineData("-o nowhere/out.txt", 4, "Its folder does not exist")]
    [InlineData("-o b.md", 4, "is one of the files that are read")]
    [InlineData("summary.md -o summary.md", 4, "is one of the files that are read")]
    public void A_slip_on_the_command_line_is_found_before_any_call(string arguments, int code, string message) =>
        FailsUnpaid("B", arguments.Split(' '), code, message);

    [UnixFact, Trait("Category", "Slow")]
    public void A_prompt_cannot_have_a_file_outside_the_project_sent()
    {
        using var outside = new TempFolder();
        using var bench = new Bench()
            .With("a.md", $"---\nnext: {outside.Write("private.md", "Mine.")}\n---\nA")
            .With("b.md", "---\nnext: link\n---\nB");
        File.CreateSymbolicLink(bench.Folder["link.md"], outside["private.md"]);

        bench.Run("a.md").Failed(2, "outside the project folder");
        bench.Run("b.md").Failed(2, "outside the project folder");

        Assert.Empty(bench.Requests);
    }

    private static void FailsUnpaid(string second, string[] arguments, int code, string message)
    {
        using var bench = new Bench().With("a.md", "---\nnext: b\n---\nA").With("b.md", second).With("summary.md", "S");
        bench.With("data.bin", "\0\u0001\u0002\0\0\0\u0003").With("film.mp4", "x");

        bench.Run(["a.md", .. arguments]).Failed(code, message);

        Assert.Empty(bench.Requests);
    }
}
