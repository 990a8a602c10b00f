using PromptGen.Cli.Commands;
using PromptGen.Cli.Projects;

namespace PromptGen.Cli.Running.Prompts;

/// <summary>Runs a prompt: its role, its further input, the prompts that follow it, and then a chat.</summary>
internal sealed class PromptRun(Session session, ReadOptions options)
{
    public string? Role { get; init; }

    /// <summary>The prompts that the command line puts after the file's own pipeline.</summary>
    public IReadOnlyList<string> Pipeline { get; init; } = [];

    public bool IsChat { get; init; }

    public ExitCode Run(FileArguments prompt, IReadOnlyList<string> arguments)
    {
        session.Endpoint.RequireAddress();

        // As for 'render', files go first to the parameters that take them.
        var files = new Queue<string>(arguments);
        while (files.Count > 0 && prompt.HasRoom)
        {
            prompt.Add(files.Dequeue());
        }

        session.Renderer.NoteInputs(files.Select(UserFiles.Full));
        var turns = Plan(prompt, [.. files]);
        return session.Run(
            async (client, cancellation) =>
            {
                var conversation = new Conversation(client, session.Tools, session.Screen);
                foreach (var (turn, index) in turns.Select((turn, index) => (turn, index)))
                {
                    var isFollowed = IsChat || index < turns.Count - 1;
                    if (turn.IsOnlyInstructions && isFollowed)
                    {
                        conversation.Add(turn);
                        continue;
                    }

                    await conversation.SendAsync(turn, cancellation);
                }

                if (IsChat)
                {
                    await conversation.ChatAsync(turns[^1].Options, cancellation);
                }
            }
        );
    }

    private List<Turn> Plan(FileArguments prompt, List<string> files)
    {
        var finder = new PromptFinder(prompt.Workspace, prompt.Result.Sources.Unit);
        var pipeline = new Pipeline(session.Renderer, options);
        var further = Pipeline.Select(finder.FindTyped).ToList();
        var role = Role is null ? null : pipeline.AsRole(finder.FindRole(Role));
        List<Step> steps = [.. pipeline.From(prompt), .. further.SelectMany(pipeline.From)];

        // With no terminal, the lines of standard input are the user's side of a chat.
        var isForChat = IsChat && session.Screen.Keyboard is null;
        if (Console.IsInputRedirected && !isForChat && !files.Contains(UserFiles.StandardInput))
        {
            files.Insert(0, UserFiles.StandardInput);
        }

        steps[0] = steps[0] with { Messages = FurtherInput.Append(steps[0].Messages, files) };
        if (
            steps.Skip(IsChat ? 1 : 0).FirstOrDefault(step => step.Messages.All(message => string.IsNullOrWhiteSpace(message.Content))) is
            { } empty
        )
        {
            throw new Failure(ExitCode.Invalid, $"{empty.Name} gives no text, so there is nothing to send.");
        }

        steps[0] = steps[0] with { Messages = [.. role?.Messages ?? [], .. steps[0].Messages] };
        return Turn.From(steps, session.Models with { Inherited = role?.Prompt.Settings.Model });
    }
}
