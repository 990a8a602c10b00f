using Microsoft.Extensions.AI;

namespace PromptGen.Agents;

/// <summary>One <c>@effect run</c>. It is a prompt, so that the bridge gives it the script's settings, routes it and tracks it.</summary>
internal sealed class ModelRun(PromptInfo info, IReadOnlyList<PromptMessage> window, Variables variables) : IPrompt
{
    public PromptInfo Info => info;

    public IReadOnlyList<PromptMessage> RenderMessages() => [new("system", VariableTools.Instructions(variables)), .. window];

    public string Render() => string.Join("\n", RenderMessages().Select(message => message.Content));

    public void RenderTo(TextWriter writer) => writer.Write(Render());

    /// <summary>Sends the window until the model stops calling tools, and gives the last thing that it said.</summary>
    public async Task<(string Text, bool IsWhole)> SendAsync(Session session, IEnumerable<AITool> offered, string? label)
    {
        var options = session.Options.ChatOptions?.Clone() ?? new();
        IEnumerable<AITool> tools = [.. VariableTools.For(variables), .. offered, .. session.Options.Tools, .. options.Tools ?? []];
        options.Tools = [.. tools.DistinctBy(tool => tool.Name)];

        // Neither is disposed, since that would dispose the host's client.
        var rounds = new Rounds(session.Client, session.Options.MaxCallsPerRun, label);
        var client = new FunctionInvokingChatClient(rounds) { MaximumIterationsPerRequest = int.MaxValue };
        session.Options.RunStarting?.Invoke(info.Name, label);
        var response = await session
            .CallAsync("The run", () => client.GetResponseAsync(this, options, session.Cancellation))
            .ConfigureAwait(false);
        var said = response.Messages.Where(message => message.Role == ChatRole.Assistant).ToList();
        if (said.LastOrDefault()?.Contents.OfType<ErrorContent>().FirstOrDefault() is { } refusal)
        {
            throw new AgentFault($"The model refused: {refusal.Message}");
        }

        if (response.Messages.LastOrDefault()?.Contents.Any(IsOpenCall) == true)
        {
            throw new AgentFault(
                "The model called a tool that needs approval, or has no code. Give the script only tools that it can run."
            );
        }

        var text = said.Select(message => message.Text).LastOrDefault(one => one.Length > 0) ?? "";
        return (text, response.FinishReason != ChatFinishReason.Length && response.FinishReason != ChatFinishReason.ContentFilter);
    }

    private static bool IsOpenCall(AIContent content) =>
        content is ToolApprovalRequestContent or FunctionCallContent { InformationalOnly: false };
}
