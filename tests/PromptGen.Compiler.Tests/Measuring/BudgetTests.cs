using PromptGen.Compiler.Diagnostics;
using PromptGen.Compiler.Measuring;

namespace PromptGen.Compiler.Tests.Measuring;

/// <summary>These count a word as a token.</summary>
public class BudgetTests
{
    private const string Body = "one {{ text }}\n@if($a)\ntwo\n@else\n@embed [long.txt]\n@endif\n@foreach($xs as $x)\nfive\n@endforeach\n";

    [Theory]
    [InlineData("token_budget: 5", null)]
    [InlineData(
        "token_budget: 4",
        "The prompt's fixed text has 5 tokens, over the token budget of 4. The largest contributor is 'long.txt', with 3. Shorten it, or raise 'token_budget'."
    )]
    [InlineData(
        "token_budget: 5\nexamples: [{ name: wordy, values: { text: a b c d, xs: [] } }]",
        "Example 'wordy' has 8 tokens, over the token budget of 5. The largest contributor is the value 'text', with 4. Shorten it, or raise 'token_budget'."
    )]
    public void The_budget_holds_for_the_longest_path_and_for_each_example(string frontMatter, string? expected)
    {
        var (project, diagnostics) = (
            TestProject.Of(".md", $"---\n{frontMatter}\n---\n{Body}", ("long.txt", "two three four")),
            new DiagnosticBag()
        );

        new Budgets(text => text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Length, project.Spec.Display).Check(
            project.Prompt,
            diagnostics,
            default
        );

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, diagnostics.SingleOrDefault()?.Message);
    }
}
