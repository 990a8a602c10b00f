using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Interpreting;

/// <summary>
/// Runs the <c>examples:</c> of a prompt. Their data does not show whether a member of the user's type is, say, an enum or a string.
/// So an example passes if some answers to such doubts let it, and the C# compiler is left to check those answers.
/// </summary>
internal static class Examples
{
    private const int MostTries = 32;

    private sealed record Outcome(string? Text, DiagnosticBag Problems, Guesses Guesses);

    /// <summary>The example's text, or null where it has none.</summary>
    public static string? Render(CompiledPrompt prompt, Example example, CancellationToken cancellation) =>
        Search(prompt, example, cancellation).Text;

    /// <summary>The answers with which the example passes, or else the likely ones.</summary>
    public static IReadOnlyDictionary<Doubt, bool> AnswersFor(CompiledPrompt prompt, Example example) =>
        Search(prompt, example, default).Guesses.Made;

    public static IReadOnlyList<Assumption> Check(CompiledPrompt prompt, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        var assumptions = new List<Assumption>();
        foreach (var example in prompt.Settings.Examples)
        {
            var outcome = Search(prompt, example, cancellation);
            if (!outcome.Problems.HasErrors && outcome.Guesses.Made.Count == 0)
            {
                continue;
            }

            var isOnlyWarned = !Try(prompt, example, new() { IsNaive = true }, cancellation).Problems.HasErrors;
            Diagnostic Weighed(Diagnostic problem) => isOnlyWarned ? problem with { Rule = Rules.ExampleDiffers } : problem;

            diagnostics.AddRange(outcome.Problems.Select(Weighed));
            if (outcome.Problems.HasErrors)
            {
                continue;
            }

            foreach (var answer in outcome.Guesses.Made.Take(MostTries))
            {
                var otherwise = Try(prompt, example, With(outcome.Guesses.Made, answer.Key), cancellation);
                if (otherwise.Problems.FirstOrDefault() is { } problem)
                {
                    var explained = problem with { Message = $"{answer.Key.Describe(!answer.Value)}. {problem.Message}" };
                    assumptions.Add(new(answer.Key, answer.Value, Weighed(explained)));
                }
            }
        }

        return assumptions;
    }

    // Breadth first, so with as few unlikely answers as will do.
    private static Outcome Search(CompiledPrompt prompt, Example example, CancellationToken cancellation)
    {
        List<Outcome> tried = [Try(prompt, example, new(), cancellation)];
        for (var i = 0; i < tried.Count && tried[^1].Problems.HasErrors; i++)
        {
            var made = tried[i].Guesses.Made;
            foreach (var doubt in made.Keys.TakeWhile(_ => tried.Count < MostTries && tried[^1].Problems.HasErrors))
            {
                tried.Add(Try(prompt, example, With(made, doubt), cancellation));
            }
        }

        return tried[^1].Problems.HasErrors ? tried[0] : tried[^1];
    }

    private static Guesses With(Dictionary<Doubt, bool> answers, Doubt reversed) =>
        new(doubt => answers.TryGetValue(doubt, out var answer) ? answer != (doubt == reversed) : null);

    private static Outcome Try(CompiledPrompt prompt, Example example, Guesses guesses, CancellationToken cancellation)
    {
        var problems = new DiagnosticBag();
        var name = example.Name.Text.Quoted();
        var values = new ValueReader(problems, $"Example {name}: ") { Allowance = prompt.Allowance }.ReadAll(example.Values, prompt.Inputs);
        if (problems.HasErrors)
        {
            return new(null, problems, guesses);
        }

        try
        {
            var text = Interpreter.Render(prompt, values, guesses, cancellation);
            prompt.Allowance?.Spend(example.Contains.Concat(example.Excludes).Sum(part => Allowance.CostOfSearch(text, part.Text)));
            CheckText(example, text, problems);
            return new(text, problems, guesses);
        }
        catch (Exception e) when (e is RenderException or FormatException)
        {
            problems.Add(
                Rules.InvalidValue,
                example.Name.Span,
                $"Example {name} cannot be rendered: {e.Message.TrimEnd('.')}. Change its values."
            );
            return new(null, problems, guesses);
        }
    }

    private static void CheckText(Example example, string text, DiagnosticBag problems)
    {
        var name = example.Name.Text.Quoted();
        foreach (var wanted in example.Contains.Where(wanted => !text.Contains(wanted.Text)))
        {
            problems.Add(
                Rules.ExampleFailed,
                wanted.Span,
                $"Example {name} should contain {wanted.Text.Quoted()}, but it renders {text.Quoted()}. Change the prompt or the example."
            );
        }

        foreach (var unwanted in example.Excludes.Where(unwanted => text.Contains(unwanted.Text)))
        {
            var at = text.IndexOf(unwanted.Text, StringComparison.Ordinal);
            var line = Lines.At(text, at == 0 ? 0 : text.LastIndexOf('\n', at - 1) + 1);
            problems.Add(
                Rules.ExampleFailed,
                unwanted.Span,
                $"Example {name} should exclude {unwanted.Text.Quoted()}, "
                    + $"but it renders the line {text[line.Start..line.End].Quoted()}. Change the prompt or the example."
            );
        }
    }
}
