using PromptGen.Build;
using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>The messages that a prompt sends. A fragment shows the first prompt that includes it. No command runs.</summary>
internal static class Previews
{
    private const int MostCharacters = 1_000_000;

    public static Preview Of(ServedFile file, string? wanted)
    {
        var reader = file.Readers[0];
        var prompt = reader.Prompt;
        var examples = prompt.Settings.Examples;
        var example = wanted == "" ? null : examples.OrderBy(each => each.Name.Text != wanted).FirstOrDefault();
        var empty = new Preview(reader.Name, [.. examples.Select(each => each.Name.Text)], example?.Name.Text, [])
        {
            Budget = prompt.Settings.Budget?.Tokens,
        };
        if (prompt.IsBroken)
        {
            return empty with { Problem = Describe(reader.Result.Diagnostics.Select(found => found.Original ?? found)) };
        }

        if (prompt.Unit.IsScript)
        {
            return empty with { Messages = ScriptPreview.Of(prompt, example) };
        }

        var problems = new DiagnosticBag();
        var values = new ValueReader(problems).ReadAll(example?.Values ?? StandIns.For(prompt), prompt.Inputs);
        if (problems.HasErrors)
        {
            return empty with { Problem = Describe(problems) };
        }

        try
        {
            var messages = Render(prompt, example, values, file.Cancellation);
            if (messages.Sum(message => (long)message.Content.Length) > MostCharacters)
            {
                return empty with { Problem = $"The text has over {MostCharacters.Grouped()} characters. See it with 'promptgen render'." };
            }

            var shown = messages.Select(message => new PreviewMessage(message.Role, message.Content));
            return empty with { Messages = [.. shown], Tokens = TokenCounter.Count(Interpreter.Join(messages)) };
        }
        catch (Exception e) when (e is RenderException or FormatException)
        {
            var cure = example is null ? " Give it an example." : "";
            return empty with { Problem = $"The prompt cannot be rendered with these values: {e.Message.TrimEnd('.')}.{cure}" };
        }
    }

    private static IReadOnlyList<Message> Render(CompiledPrompt prompt, Example? example, Fields values, CancellationToken cancellation)
    {
        var known = example is null ? null : Examples.AnswersFor(prompt, example);
        var guesses = new Guesses(doubt => known?.TryGetValue(doubt, out var answer) == true ? answer : null);
        return Interpreter.RenderMessages(prompt, values, guesses, cancellation: cancellation);
    }

    private static string Describe(IEnumerable<Diagnostic> diagnostics) =>
        Diagnostic.Distinct(diagnostics).FirstOrDefault(found => found.Rule.IsError) is { } first
            ? $"{Paths.Name(first.Location.Path)}, line {first.Location.Start.Line + 1}: {first.Message}"
            : "The prompt has errors.";
}
