using Microsoft.Extensions.AI;
using PromptGen.Testing;

namespace SampleApp;

/// <summary>What the fake model will do at one call, and what its user will think of it. All of it is made up.</summary>
internal sealed record Reply(string Text, TimeSpan Delay, bool Fails, int? Rating);

/// <summary>The fake client with a delay, and a token for every four characters.</summary>
internal sealed class FakeModel(Reply reply, bool waits) : DelegatingChatClient(Fake(reply))
{
    public const string Name = "fake-model";

    public override async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        List<ChatMessage> sent = [.. messages];
        await Task.Delay(waits ? reply.Delay : TimeSpan.Zero, cancellationToken);
        var response = await base.GetResponseAsync(sent, options, cancellationToken);
        response.ModelId = Name;
        response.Usage = new() { InputTokenCount = sent.Sum(message => message.Text.Length) / 4, OutputTokenCount = reply.Text.Length / 4 };
        return response;
    }

    private static FakeChatClient Fake(Reply reply) =>
        reply.Fails ? new FakeChatClient().Enqueue(new TimeoutException()) : new FakeChatClient(reply.Text);
}
