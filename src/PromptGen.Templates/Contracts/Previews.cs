using PromptGen.Compiler.Interpreting;

namespace PromptGen.Templates;

/// <summary>Renders a prompt with no caller. The interpreter does it, since it can read an example's data for the user's types.</summary>
internal static class Previews
{
    /// <summary>With the prompt's own example of that name, or else the compiled prompt's. With no name, the first.</summary>
    public static PromptPreview Of(CompiledPrompt prompt, Offer offer, string? name)
    {
        var examples = prompt.Settings.Examples.Concat(offer.Prompt.Settings.Examples);
        var example = examples.FirstOrDefault(candidate => name is null || candidate.Name.Text == name);
        if (example is null && name is not null)
        {
            return new([], null, $"There is no example {name.Quoted()}.");
        }

        using var deadline = new Deadline(isTimed: true, default);
        try
        {
            return Render(prompt.With(prompt.Settings, Checker.ForExamples()), offer, example, deadline.Token);
        }
        catch (Exception e) when (e is OperationCanceledException or InsufficientExecutionStackException)
        {
            return new([], example?.Name.Text, "It takes too long, or nests too deeply, to be shown.");
        }
    }

    public static PromptPreview Render(CompiledPrompt prompt, Offer offer, Example? example, CancellationToken cancellation)
    {
        var name = example?.Name.Text;
        try
        {
            var given = example is null ? null : new ValueReader([]) { AllowsUnknown = true }.ReadAll(example.Values, prompt.Inputs);
            var answers = example is null ? null : Examples.AnswersFor(prompt, example);
            var guesses = new Guesses(doubt => answers?.TryGetValue(doubt, out var answer) == true ? answer : null);
            var messages = Interpreter.RenderMessages(prompt, new StandIns(offer).For(prompt, given), guesses, cancellation: cancellation);
            return new([.. messages.Select(message => new PromptMessage(message.Role, message.Content))], name, null);
        }
        catch (Exception e) when (e is RenderException or FormatException or InvalidCastException)
        {
            return new([], name, $"It cannot be rendered with these values: {e.Message.TrimEnd('.')}.");
        }
    }
}
