using System.Runtime.CompilerServices;
using Azure.AI.Inference;
using ChatRole = Microsoft.Extensions.AI.ChatRole;

namespace PromptGen.Extensions.AI.Tests.RealClients;

/// <summary>The least bridge to Azure's client, whose requests and exceptions are the real ones.</summary>
internal sealed class AzureChatClient(ChatCompletionsClient client) : IChatClient
{
    public async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var answer = (await client.CompleteAsync(Request(messages, options), cancellationToken)).Value;
        return new(new ChatMessage(ChatRole.Assistant, answer.Content))
        {
            FinishReason = answer.FinishReason is { } reason ? new(reason.ToString()) : null,
            Usage = new() { InputTokenCount = answer.Usage.PromptTokens, OutputTokenCount = answer.Usage.CompletionTokens },
        };
    }

    public async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        using var updates = await client.CompleteStreamingAsync(Request(messages, options), cancellationToken);
        await foreach (var update in updates)
        {
            yield return new(ChatRole.Assistant, update.ContentUpdate);
        }
    }

    public object? GetService(Type serviceType, object? serviceKey = null) =>
        serviceType == typeof(ChatClientMetadata) ? new ChatClientMetadata("azure.ai.inference", defaultModelId: "default") : null;

    public void Dispose() { }

    private static ChatCompletionsOptions Request(IEnumerable<ChatMessage> messages, ChatOptions? options) =>
        new(messages.Select(ToAzure)) { Model = options?.ModelId ?? "default" };

    private static ChatRequestMessage ToAzure(ChatMessage message) =>
        message.Role.Value switch
        {
            "system" => new ChatRequestSystemMessage(message.Text),
            "user" => new ChatRequestUserMessage(message.Text),
            "assistant" => new ChatRequestAssistantMessage(message.Text),
            _ => throw new NotSupportedException(message.Role.Value),
        };
}
