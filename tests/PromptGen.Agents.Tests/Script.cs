using PromptGen.Cli.Running.Scripts;
using PromptGen.CompilerServices;

namespace PromptGen.Agents.Tests;

/// <summary>A script that a test writes out, run as the tool runs one, with a fake model.</summary>
internal sealed class Script(string text, params (string Path, string Text)[] others)
{
    public FakeChatClient Model { get; } = new();

    public List<string> Logged { get; } = [];

    public AgentOptions Options => field ??= new() { Log = Logged.Add, Memory = AgentMemory.InMemory() };

    /// <summary>The messages of each call that is no reply to a tool, less the system message that every run has.</summary>
    public IEnumerable<string> Sent =>
        Model
            .Calls.Where(call => call.Messages[^1].Role != ChatRole.Tool)
            .Select(call => string.Concat(call.Messages.Skip(1).Select(message => $"<{message.Role}>{message.Text}")));

    public IEnumerable<string?> ToolResults =>
        Model
            .Calls.SelectMany(call => call.Messages[^1].Contents)
            .OfType<FunctionResultContent>()
            .Select(content => content.Result as string);

    public Script Says(params string[] answers)
    {
        Array.ForEach(answers, answer => Model.Enqueue(answer));
        return this;
    }

    public Script Sets(string name, string json)
    {
        Model.EnqueueToolCall("set_variable", $$"""{ "name": "{{name}}", "value": {{json}} }""");
        return this;
    }

    public Task<AgentRun> RunAsync(string values = "{}", IChatClient? client = null, CancellationToken cancellation = default)
    {
        var project = TestProject.Of(".mgx", text, others);
        return ScriptRunner.RunAsync(project.Prompt, project.Values(values), client ?? Model, Options, cancellation);
    }

    public Task<AgentException> FailsAsync(IChatClient? client = null) =>
        Assert.ThrowsAsync<AgentException>(() => RunAsync(client: client));
}

/// <summary>A model that works out each answer from the text of the last message.</summary>
internal sealed class Answering(Func<string, Task<ChatResponse>> answer) : DelegatingChatClient(new FakeChatClient())
{
    public static ChatResponse With(params AIContent[] contents) => new(new ChatMessage(ChatRole.Assistant, contents));

    public override Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    ) => answer(messages.Last().Text.Trim());
}
