using System.Text;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Measuring;

/// <summary>Counts a prompt's tokens with the given counter, and holds it to its <c>token_budget</c>.</summary>
internal sealed class Budgets(Func<string, int> count, Func<string, string> display)
{
    /// <summary>The tokens of the fixed text along the longest path, with each loop once, and each file's share, largest first.</summary>
    public (int Tokens, IReadOnlyList<(string Path, int Tokens)> Shares) FixedText(CompiledPrompt prompt)
    {
        var literals = LongestPath.Through(prompt.Body, count).Literals;
        var byFile = new Dictionary<string, StringBuilder>();
        foreach (var literal in literals)
        {
            var start = 0;
            foreach (var (path, length) in literal.Origins)
            {
                (byFile.TryGetValue(path, out var text) ? text : byFile[path] = new()).Append(literal.Text, start, length);
                start += length;
            }
        }

        return (
            count(string.Concat(literals.Select(literal => literal.Text))),
            [
                .. byFile
                    .Select(file => (Path: display(file.Key), Tokens: count(file.Value.ToString())))
                    .OrderByDescending(share => share.Tokens),
            ]
        );
    }

    public void Check(CompiledPrompt prompt, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        if (prompt.IsBroken || prompt.Settings.Budget is not { } budget)
        {
            return;
        }

        var (tokens, shares) = FixedText(prompt);
        if (tokens > budget.Tokens)
        {
            diagnostics.Add(
                Rules.OverBudget,
                budget.Span,
                Message("The prompt's fixed text", tokens, budget, shares.Select(share => (share.Path.Quoted(), share.Tokens)))
            );
            return;
        }

        foreach (var example in prompt.Settings.Examples)
        {
            if (Examples.Render(prompt, example, cancellation) is { } text && count(text) is var total && total > budget.Tokens)
            {
                var values = example.Values.Entries.Select(entry =>
                    ($"the value {entry.Key.Text.Quoted()}", count(string.Join(" ", Texts(entry.Value))))
                );
                diagnostics.Add(
                    Rules.OverBudget,
                    example.Name.Span,
                    Message(
                        $"Example {example.Name.Text.Quoted()}",
                        total,
                        budget,
                        values.Concat(shares.Select(share => (share.Path.Quoted(), share.Tokens)))
                    )
                );
            }
        }
    }

    private static string Message(string subject, int tokens, TokenBudget budget, IEnumerable<(string Name, int Tokens)> shares) =>
        $"{subject} has {tokens} tokens, over the token budget of {budget.Tokens}."
        + string.Concat(
            shares
                .OrderByDescending(share => share.Tokens)
                .Take(1)
                .Select(share => $" The largest contributor is {share.Name}, with {share.Tokens}.")
        )
        + " Shorten it, or raise 'token_budget'.";

    private static IEnumerable<string> Texts(Data.DataNode node) =>
        node switch
        {
            Data.DataScalar scalar => [scalar.Text],
            Data.DataMap map => map.Entries.SelectMany(entry => Texts(entry.Value)),
            _ => node.AsItems().SelectMany(Texts),
        };
}
