using Microsoft.Extensions.AI;
using PromptGen.Cli.Running.Screens;

namespace PromptGen.Cli.Running.Prompts;

/// <summary>Sends turn after turn, each with all that came before it.</summary>
internal sealed class Conversation(IChatClient client, List<AITool> tools, Screen screen)
{
    private const int MostToolRounds = 40;

    private readonly List<ChatMessage> _messages = [];

    /// <summary>Adds a turn's messages, to be sent with the next.</summary>
    public void Add(Turn turn) => _messages.AddRange(turn.Messages);

    public async Task SendAsync(Turn turn, CancellationToken cancellation)
    {
        Add(turn);
        var options = turn.Options.Clone();
        options.Tools = tools.Count > 0 ? tools : null;
        var caller = new FunctionInvokingChatClient(client)
        {
            MaximumIterationsPerRequest = MostToolRounds,
            MaximumConsecutiveErrorsPerRequest = 0,
        };
        var response = await caller.GetResponseAsync(_messages, options, cancellation);
        if (response.Messages is [.., var last] && last.Contents.OfType<FunctionCallContent>().Any())
        {
            throw new Failure(ExitCode.CallFailed, $"The model was still calling tools after {MostToolRounds} rounds, so it was stopped.");
        }

        _messages.AddMessages(response);
    }

    /// <summary>Sends each line that the user gives, until <c>exit</c> or the end of the input.</summary>
    public async Task ChatAsync(ChatOptions options, CancellationToken cancellation)
    {
        screen.Progress("Type exit, or press Ctrl+D, to end the chat.");
        while (true)
        {
            // Many end a chat with Ctrl+C.
            screen.Transcript.SaveSoFar();
            var line = await screen.AloneAsync(ReadLine, cancellation);
            if (line is null || line.Trim().EqualsIgnoringCase("exit"))
            {
                return;
            }

            if (!string.IsNullOrWhiteSpace(line))
            {
                await SendAsync(new([new(ChatRole.User, line)], options), cancellation);
            }
        }
    }

    private string? ReadLine() => screen.Keyboard is { } keyboard ? keyboard.Ask(">") : Console.ReadLine();
}
