using PromptGen.Cli.Output;
using PromptGen.Cli.Running.Screens;

namespace PromptGen.Cli.Running.Tools;

/// <summary>What a model wants to do: a verb, its object, and all of the text that it would write or run.</summary>
internal sealed record Request(string Verb, string Subject, string Text);

/// <summary>Returns if the user agrees, and throws <see cref="ToolRefusal"/> if not.</summary>
internal delegate Task Approve(Request request, CancellationToken cancellation);

/// <summary>Asks the user before each write or command.</summary>
internal sealed class Approvals(Screen screen)
{
    public async Task DemandAsync(Request request, CancellationToken cancellation)
    {
        if (!await screen.AloneAsync(() => Ask(request), cancellation))
        {
            var reason = screen.Keyboard is null ? "there is no terminal on which to ask the user" : "the user said no";
            throw new ToolRefusal($"This was refused, because {reason}.");
        }
    }

    private bool Ask(Request request)
    {
        var action = $"{request.Verb.ToLowerInvariant()} {Exact(request.Subject)}";
        if (screen.Keyboard is not { } keyboard)
        {
            screen.Warn($"refused to {action} for the model, since there is no terminal to ask on.");
            return false;
        }

        // The bar keeps the model's lines from passing for the tool's, and the count tells of any that have scrolled away.
        var lines = (request.Text.EndsWith('\n') ? request.Text[..^1] : request.Text).Split('\n');
        Terminal.Messages.Line($"The model wants to {action}:", "yellow");
        foreach (var line in lines)
        {
            Terminal.Messages.Line($"  | {Exact(line)}");
        }

        keyboard.DropTypedKeys();
        var size = lines.Length == 1 ? "" : $"{lines.Length.Grouped()} lines, ";
        var answer = keyboard.Ask(
            $"{request.Verb} {Exact(request.Subject)} ({size}{request.Text.Length.Grouped()} characters above)? [y/N]"
        );
        return answer?.Trim().ToLowerInvariant() is "y" or "yes";
    }

    private string Exact(string line) => Harmless.ExactLine(screen.Secrets.Hide(line));
}
