using Microsoft.Extensions.AI;
using PromptGen.Cli.Output;
using PromptGen.Cli.Running.Models;

namespace PromptGen.Cli.Running.Prompts;

/// <summary>What one prompt adds to the conversation, and the settings to send it with.</summary>
internal sealed record Turn(IList<ChatMessage> Messages, ChatOptions Options)
{
    /// <summary>Whether it only instructs the model, which then has nothing to answer.</summary>
    public bool IsOnlyInstructions => Messages.All(message => message.Role.Value is "system" or "developer");

    /// <summary>Passes each prompt through the bridge. One that names no model keeps that of the prompt before it.</summary>
    public static List<Turn> From(IEnumerable<Step> steps, ModelNames models)
    {
        var turns = new List<Turn>();
        foreach (var step in steps)
        {
            var turn = From(step);
            turn.Options.ModelId = models.Choose(turn.Options.ModelId);
            models = models with { Inherited = turn.Options.ModelId };
            turns.Add(turn);
        }

        return turns;
    }

    private static Turn From(Step step)
    {
        if (step.Prompt.Settings.Output is { } type)
        {
            Terminal.Messages.Line(
                $"promptgen: note: the tool cannot see your types, so {step.Name} is sent without the schema of {type}."
            );
        }

        var prompt = new RenderedPrompt(step.Prompt, step.Messages);
        try
        {
            return new(prompt.ToChatMessages(), prompt.ToChatOptions());
        }
        catch (InvalidOperationException e)
        {
            throw new Failure(ExitCode.Invalid, e.Message);
        }
    }
}
