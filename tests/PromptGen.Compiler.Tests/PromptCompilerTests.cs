using PromptGen.Compiler.Files;
using PromptGen.Compiler.Planning;
using PromptGen.Compiler.Text;

namespace PromptGen.Compiler.Tests;

public class PromptCompilerTests
{
    private static readonly TestProject Files = new(("prompts/a.md", ""), ("prompts/b.md", ""));

    private readonly Project _project = new(Files.Spec, new MemoryTree(Files.Files.Keys.Select(path => new KnownPath(path))));

    [Fact]
    public void A_bug_that_one_file_runs_into_is_an_error_on_that_file_and_the_others_compile()
    {
        var (results, diagnostics) = PromptCompiler.CompileAll(_project, path =>
            Paths.Name(path) == "a.md" ? throw new InvalidCastException("boom") : new(path, "fine")
        );

        var error = Assert.Single(diagnostics);
        Assert.Equal(("PG0001", "/app/prompts/a.md"), (error.Rule.Id, error.Location.Path));
        Assert.Contains("boom", error.Message, StringComparison.Ordinal);
        Assert.Equal([null, false], results.Select(result => result.Prompt?.IsBroken));
    }

    [Fact]
    public void Cancellation_while_a_file_is_parsed_is_no_bug()
    {
        using var cancellation = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(() =>
            PromptCompiler.CompileAll(
                _project,
                path =>
                {
                    cancellation.Cancel();
                    return new(path, "{{ a }}");
                },
                cancellation.Token
            )
        );
    }
}
