using PromptGen.Build;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Measuring;

namespace PromptGen.Templates;

/// <summary>Holds a prompt to examples and a token budget, which a build does after it has compiled.</summary>
internal static class Gates
{
    private const int SliceLength = 16 * 1024;

    /// <summary>The same prompt with other settings, and an allowance that is its alone.</summary>
    public static CompiledPrompt With(this CompiledPrompt prompt, Settings settings, Allowance? allowance) =>
        new(prompt.Unit, settings, prompt.Parameters)
        {
            Symbols = prompt.Symbols,
            Body = prompt.Body,
            Functions = prompt.Functions,
            Variables = prompt.Variables,
            FolderVersion = prompt.FolderVersion,
            Allowance = allowance,
        };

    public static void CheckBudget(CompiledPrompt prompt, Func<string, string> display, DiagnosticBag diagnostics, Deadline deadline)
    {
        if (prompt.Settings.Budget is null)
        {
            return;
        }

        // Loading the vocabulary is no fault of the text's.
        deadline.Except(static () => TokenCounter.Count(""));
        new Budgets(text => CountTokens(text, deadline.Token), display).Check(prompt, diagnostics, deadline.Token);
    }

    /// <summary>What a revision fails of the compiled prompt's gates, which hold whatever it says of its own.</summary>
    public static DiagnosticBag OfCompiled(CompiledPrompt revision, Baseline compiled, Deadline deadline)
    {
        var found = new DiagnosticBag();
        var gates = compiled.Prompt.Settings;
        var held = revision.With(revision.Settings with { Examples = gates.Examples, Budget = gates.Budget }, Checker.ForExamples());
        Examples.Check(held, found, deadline.Token);
        if (!found.HasErrors)
        {
            held.Allowance = Checker.ForExamples();
            CheckBudget(held, compiled.Sources.Project.Display, found, deadline);
        }

        return found;
    }

    // A long text is cut before a word where it can be, which changes no count, so that the deadline is seen.
    private static int CountTokens(string text, CancellationToken cancellation)
    {
        var tokens = 0;
        var start = 0;
        while (start < text.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            var end = Math.Min(start + SliceLength, text.Length);
            var latest = Math.Min(end + SliceLength, text.Length);
            while (end < latest && !(text[end] == ' ' && char.IsLetter(text[end - 1])))
            {
                end++;
            }

            tokens += TokenCounter.Count(text[start..end]);
            start = end;
        }

        return tokens;
    }
}
