using PromptGen.Compiler.Binding;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Interpreting;

/// <summary>Runs the <c>examples:</c> of a prompt.</summary>
internal static class Examples
{
    /// <summary>The example's text, or null after reporting why it has none.</summary>
    public static string? Render(CompiledPrompt prompt, Example example, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        var problems = new DiagnosticBag();
        var values = new ValueReader(problems, $"Example {example.Name.Text.Quoted()}: ").ReadAll(example.Values, prompt.Parameters);
        diagnostics.AddRange(problems);
        try
        {
            return problems.HasErrors ? null : Interpreter.Render(prompt, values, cancellation);
        }
        catch (Exception e) when (e is RenderException or FormatException)
        {
            diagnostics.Add(Rules.InvalidValue, example.Name.Span, $"Example {example.Name.Text.Quoted()} cannot be rendered: {e.Message.TrimEnd('.')}. Change its values.");
            return null;
        }
    }

    public static void Check(CompiledPrompt prompt, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        foreach (var example in prompt.Settings.Examples)
        {
            if (Render(prompt, example, diagnostics, cancellation) is not { } text)
            {
                continue;
            }

            var name = example.Name.Text.Quoted();
            foreach (var wanted in example.Contains.Where(wanted => !text.Contains(wanted.Text)))
            {
                diagnostics.Add(Rules.ExampleFailed, wanted.Span, $"Example {name} should contain {wanted.Text.Quoted()}, but it renders {text.Quoted()}. Change the prompt or the example.");
            }

            foreach (var unwanted in example.Excludes.Where(unwanted => text.Contains(unwanted.Text)))
            {
                var at = text.IndexOf(unwanted.Text, StringComparison.Ordinal);
                var line = Lines.At(text, at == 0 ? 0 : text.LastIndexOf('\n', at - 1) + 1);
                diagnostics.Add(Rules.ExampleFailed, unwanted.Span, $"Example {name} should exclude {unwanted.Text.Quoted()}, but it renders the line {text[line.Start..line.End].Quoted()}. Change the prompt or the example.");
            }
        }
    }
}
