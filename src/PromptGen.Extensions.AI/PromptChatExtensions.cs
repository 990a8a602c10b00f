using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Extensions.AI;
using PromptGen.Answers;

namespace PromptGen;

/// <summary>Sends prompts to an <see cref="IChatClient"/>.</summary>
public static class PromptChatExtensions
{
    private const string NeedsReflection = "This reads the answer's type by reflection. Use the overload that takes a JsonTypeInfo.";

    /// <summary>
    /// Renders the prompt's messages, with their attachments. The role <c>tool</c>, or one of your own, becomes <c>user</c>,
    /// except in messages from <see cref="ToPromptMessages"/>.
    /// </summary>
    /// <exception cref="InvalidOperationException">A required value is null, or a system message has an attachment.</exception>
    public static IList<ChatMessage> ToChatMessages(this IPrompt prompt) => new PromptCall(prompt, options: null).Messages;

    /// <summary>A chat so far, for <c>@messages</c>. These messages are sent whole, with their tool calls, results and images.</summary>
    public static IReadOnlyList<PromptMessage> ToPromptMessages(this IEnumerable<ChatMessage> messages)
    {
        ArgumentNullException.ThrowIfNull(messages);
        return
        [
            .. messages.Select(message =>
                ChatMessages.Wrap(message ?? throw new ArgumentException("A message is null.", nameof(messages)))
            ),
        ];
    }

    /// <summary>The front matter's <c>model</c>, and its settings such as <c>temperature</c>, <c>seed</c> and <c>stop</c>.</summary>
    public static ChatOptions ToChatOptions(this IPrompt prompt)
    {
        ArgumentNullException.ThrowIfNull(prompt);
        return PromptSettings.Merge(prompt.Info, null);
    }

    /// <summary>Sends the prompt.</summary>
    /// <param name="client">The client.</param>
    /// <param name="prompt">The prompt, with its values.</param>
    /// <param name="options">Each field that is set wins over the prompt's file. The object is not changed.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public static Task<ChatResponse> GetResponseAsync(
        this IChatClient client,
        IPrompt prompt,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(client);
        var call = new PromptCall(prompt, options, client);
        return CallTracker.TrackAsync(call, async tracker =>
        {
            var response = await client.GetResponseAsync(call.Messages, call.Options, cancellationToken).ConfigureAwait(false);
            tracker.Note(response);
            return response;
        });
    }

    /// <summary>Sends the prompt, and streams the answer.</summary>
    /// <inheritdoc cref="GetResponseAsync(IChatClient, IPrompt, ChatOptions, CancellationToken)" path="/param"/>
    public static IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        this IChatClient client,
        IPrompt prompt,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(client);
        return CallTracker.TrackStreamAsync(client, new PromptCall(prompt, options, client), cancellationToken);
    }

    /// <summary>Sends a prompt that has <c>output:</c>, with that type's JSON schema, and reads the answer.</summary>
    /// <inheritdoc cref="GetResponseAsync(IChatClient, IPrompt, ChatOptions, CancellationToken)" path="/param"/>
    /// <exception cref="PromptOutputException">No try gave an answer that fits the type.</exception>
    [RequiresUnreferencedCode(NeedsReflection)]
    [RequiresDynamicCode(NeedsReflection)]
    public static Task<ChatResponse<T>> GetResponseAsync<T>(
        this IChatClient client,
        IPrompt<T> prompt,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    ) => SendTyped(client, prompt, AIJsonUtilities.DefaultOptions, options, cancellationToken);

    /// <summary>As the overload without <paramref name="output"/>, and safe for trimming and NativeAOT.</summary>
    /// <param name="client">The client.</param>
    /// <param name="prompt">The prompt, with its values.</param>
    /// <param name="output">The answer's type, from a <c>JsonSerializerContext</c>.</param>
    /// <param name="options">Each field that is set wins over the prompt's file. The object is not changed.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="PromptOutputException">No try gave an answer that fits the type.</exception>
    [OverloadResolutionPriority(-1)]
    public static Task<ChatResponse<T>> GetResponseAsync<T>(
        this IChatClient client,
        IPrompt<T> prompt,
        JsonTypeInfo<T> output,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(output);
        return SendTyped(client, prompt, output.Options, options, cancellationToken);
    }

    private static Task<ChatResponse<T>> SendTyped<T>(
        IChatClient client,
        IPrompt<T> prompt,
        JsonSerializerOptions json,
        ChatOptions? options,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(client);
        return new TypedCall<T>(client, prompt, json, options).SendAsync(cancellation);
    }
}
