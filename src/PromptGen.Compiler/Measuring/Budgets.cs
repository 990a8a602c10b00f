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
                if (!byFile.TryGetValue(path, out var text))
                {
                    text = new();
                    byFile[path] = text;
                }

                text.Append(literal.Text, start, length);
                start += length;
            }
        }

        var tokens = count(string.Concat(literals.Select(literal => literal.Text)));
        var shares = byFile.Select(file => (Path: display(file.Key), Tokens: count(file.Value.ToString())));
        return (tokens, [.. shares.OrderByDescending(share => share.Tokens)]);
    }

    public void Check(CompiledPrompt prompt, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        if (prompt.IsBroken || prompt.Settings.Budget is not { } budget)
        {
            return;
        }

        void Report(Span span, string message)
        {
            var overrun = new Diagnostic(Rules.OverBudget, span.Location, message);
            diagnostics.Add(prompt.Standing is Standing.Adopted or Standing.Reread ? overrun.Softened(Rules.AdoptedWarning) : overrun);
        }

        var (tokens, shares) = FixedText(prompt);
        var files = shares.Select(share => (share.Path.Quoted(), share.Tokens));
        if (tokens > budget.Tokens)
        {
            Report(budget.Span, Message("The prompt's fixed text", tokens, budget, files));
            return;
        }

        foreach (var example in prompt.Settings.Examples)
        {
            if (Examples.Render(prompt, example, cancellation) is not { } text)
            {
                continue;
            }

            var total = count(text);
            if (total > budget.Tokens)
            {
                var values = example.Values.Entries.Select(entry =>
                    ($"the value {entry.Key.Text.Quoted()}", count(string.Join(" ", Texts(entry.Value))))
                );
                var message = Message($"Example {example.Name.Text.Quoted()}", total, budget, values.Concat(files));
                Report(example.Name.Span, message);
            }
        }
    }

    private static string Message(string subject, int tokens, TokenBudget budget, IEnumerable<(string Name, int Tokens)> shares)
    {
        var largest = shares.OrderByDescending(share => share.Tokens).FirstOrDefault();
        var blame = largest.Name is null ? "" : $" The largest contributor is {largest.Name}, with {largest.Tokens}.";
        return $"{subject} has {tokens} tokens, over the token budget of {budget.Tokens}.{blame} Shorten it, or raise 'token_budget'.";
    }

    private static IEnumerable<string> Texts(Data.DataNode node) =>
        node switch
        {
            Data.DataScalar scalar => [scalar.Text],
            Data.DataMap map => map.Entries.SelectMany(entry => Texts(entry.Value)),
            _ => node.AsItems().SelectMany(Texts),
        };
}
