using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;
using PromptGen.Live;

namespace PromptGen.Recording;

/// <summary>
/// The middleware. A call with a prompt finds it as a service, and is resolved and recorded through that.
/// Its own methods record the messages that a caller rendered, with <c>ToChatMessages</c>.
/// </summary>
internal sealed class StoreChatClient(IChatClient inner, PromptStore store) : DelegatingChatClient(inner), ICallObserver
{
    private readonly ConcurrentDictionary<string, bool> _warned = new();

    public IPrompt Resolve(IPrompt prompt)
    {
        var resolved = store.Resolve(prompt);
        return resolved is ChosenPrompt chosen ? chosen.Compiled : resolved;
    }

    public ICallRecording Begin(PromptCall call) => new CallRecording(store, call, call.Messages);

    public override Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var list = messages as IReadOnlyList<ChatMessage> ?? [.. messages];
        return FindUnobserved(list) is { } call
            ? RecordAsync(call, list, options, cancellationToken)
            : InnerClient.GetResponseAsync(list, options, cancellationToken);
    }

    public override IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var list = messages as IReadOnlyList<ChatMessage> ?? [.. messages];
        return FindUnobserved(list) is { } call
            ? RecordStreamAsync(call, list, options, cancellationToken)
            : InnerClient.GetStreamingResponseAsync(list, options, cancellationToken);
    }

    // Nearly always, the last message settles it.
    private static PromptCall? FindUnobserved(IReadOnlyList<ChatMessage> messages)
    {
        for (var i = messages.Count - 1; i >= 0; i--)
        {
            if (PromptCall.Of(messages[i]) is { } call)
            {
                return call.Observer is null ? call : null;
            }
        }

        return null;
    }

    private CallRecording BeginRendered(PromptCall call, IReadOnlyList<ChatMessage> messages, ChatOptions? options)
    {
        // The messages are the caller's, who may have changed them, so they are not rendered again.
        var name = call.Prompt.Info.Name;
        if (store.Resolve(call.Prompt) != call.Prompt && _warned.TryAdd(name, true))
        {
            store.Logger.NotResolved(name);
        }

        var metadata = InnerClient.GetService<ChatClientMetadata>();
        return new(store, call, messages) { Target = (metadata?.ProviderName, options?.ModelId ?? metadata?.DefaultModelId) };
    }

    private async Task<ChatResponse> RecordAsync(
        PromptCall call,
        IReadOnlyList<ChatMessage> messages,
        ChatOptions? options,
        CancellationToken cancellation
    )
    {
        var recording = BeginRendered(call, messages, options);
        try
        {
            var response = await InnerClient.GetResponseAsync(messages, options, cancellation).ConfigureAwait(false);
            recording.Note(response);
            recording.End(error: null);
            return response;
        }
        catch (Exception e)
        {
            recording.End(e.GetType().FullName);
            throw;
        }
    }

    private async IAsyncEnumerable<ChatResponseUpdate> RecordStreamAsync(
        PromptCall call,
        IReadOnlyList<ChatMessage> messages,
        ChatOptions? options,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var recording = BeginRendered(call, messages, options);
        IAsyncEnumerator<ChatResponseUpdate>? updates = null;
        string? error = null;
        try
        {
            while (true)
            {
                try
                {
                    updates ??= InnerClient.GetStreamingResponseAsync(messages, options, cancellation).GetAsyncEnumerator(cancellation);
                    if (!await updates.MoveNextAsync().ConfigureAwait(false))
                    {
                        yield break;
                    }
                }
                catch (Exception e)
                {
                    error = e.GetType().FullName;
                    throw;
                }

                yield return recording.Note(updates.Current);
            }
        }
        finally
        {
            recording.End(error);
            if (updates is not null)
            {
                await updates.DisposeAsync().ConfigureAwait(false);
            }
        }
    }
}
