using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.Extensions.AI;

namespace PromptGen.Testing;

/// <summary>A client for tests. It gives queued answers in order, and records each call.</summary>
public sealed class FakeChatClient : IChatClient
{
    private readonly ConcurrentQueue<Func<ChatResponse>> _answers = new();
    private readonly ConcurrentQueue<FakeChatCall> _calls = new();

    /// <param name="answers">The texts of the first answers.</param>
    public FakeChatClient(params string[] answers)
    {
        ArgumentNullException.ThrowIfNull(answers);
        foreach (var answer in answers)
        {
            Enqueue(answer);
        }
    }

    /// <summary>The calls so far, oldest first.</summary>
    public IReadOnlyList<FakeChatCall> Calls => [.. _calls];

    /// <summary>Queues an answer with this text.</summary>
    public FakeChatClient Enqueue(string answer) => Enqueue(new ChatResponse(new ChatMessage(ChatRole.Assistant, answer)));

    /// <summary>Queues an answer that calls a tool.</summary>
    /// <param name="name">The tool.</param>
    /// <param name="arguments">A JSON object, such as <c>{ "name": "done", "value": true }</c>.</param>
    public FakeChatClient EnqueueToolCall(string name, [StringSyntax(StringSyntaxAttribute.Json)] string arguments = "{}")
    {
        var values = JsonElement.Parse(arguments).EnumerateObject().ToDictionary(member => member.Name, object? (member) => member.Value);
        var call = new FunctionCallContent($"call_{Guid.NewGuid():N}", name, values);
        return Enqueue(new ChatResponse(new ChatMessage(ChatRole.Assistant, [call])) { FinishReason = ChatFinishReason.ToolCalls });
    }

    /// <summary>Queues a whole response.</summary>
    public FakeChatClient Enqueue(ChatResponse response)
    {
        ArgumentNullException.ThrowIfNull(response);
        _answers.Enqueue(() => response);
        return this;
    }

    /// <summary>Queues a call that fails.</summary>
    public FakeChatClient Enqueue(Exception failure)
    {
        ArgumentNullException.ThrowIfNull(failure);
        _answers.Enqueue(() => throw failure);
        return this;
    }

    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">No answer is left.</exception>
    public async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        List<ChatMessage> sent = [.. messages];
        var prompt = PromptCall.Of(sent)?.Prompt;
        _calls.Enqueue(new(prompt, sent, options?.Clone()));
        if (_answers.TryDequeue(out var answer))
        {
            return await Task.FromResult(answer()).ConfigureAwait(false);
        }

        var call = prompt is null ? $"call {_calls.Count}" : $"call {_calls.Count}, with the prompt '{prompt.Info}'";
        throw new InvalidOperationException($"The fake client has no answer left for {call}. Queue one with Enqueue.");
    }

    /// <inheritdoc/>
    public async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        foreach (var update in (await GetResponseAsync(messages, options, cancellationToken).ConfigureAwait(false)).ToChatResponseUpdates())
        {
            yield return update;
        }
    }

    /// <inheritdoc/>
    public object? GetService(Type serviceType, object? serviceKey = null)
    {
        ArgumentNullException.ThrowIfNull(serviceType);
        return serviceKey is null && serviceType.IsInstanceOfType(this) ? this : null;
    }

    /// <inheritdoc/>
    public void Dispose() { }
}

/// <summary>A call that a <see cref="FakeChatClient"/> received.</summary>
public sealed class FakeChatCall
{
    internal FakeChatCall(IPrompt? prompt, IReadOnlyList<ChatMessage> messages, ChatOptions? options) =>
        (Prompt, Messages, Options) = (prompt, messages, options);

    /// <summary>The prompt object, with its values, or null where the messages came from none.</summary>
    public IPrompt? Prompt { get; }

    /// <summary>The messages.</summary>
    public IReadOnlyList<ChatMessage> Messages { get; }

    /// <summary>The options, as they were at the call.</summary>
    public ChatOptions? Options { get; }
}
