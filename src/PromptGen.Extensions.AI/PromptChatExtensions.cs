using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>Sends prompts to an <see cref="IChatClient"/>.</summary>
public static class PromptChatExtensions
{
    private const string NeedsReflection = "This reads the answer's type by reflection. Use the overload that takes a JsonTypeInfo.";

    /// <summary>Renders the prompt's messages, with their roles.</summary>
    public static IList<ChatMessage> ToChatMessages(this IPrompt prompt) => new PromptCall(prompt, options: null).Messages;

    /// <summary>The front matter's <c>model</c>, <c>temperature</c>, <c>max_tokens</c>, <c>top_p</c> and <c>stop</c>.</summary>
    public static ChatOptions ToChatOptions(this IPrompt prompt)
    {
        ArgumentNullException.ThrowIfNull(prompt);
        return Merge(prompt.Info, null);
    }

    /// <summary>Sends the prompt.</summary>
    /// <param name="client">The client.</param>
    /// <param name="prompt">The prompt, with its values.</param>
    /// <param name="options">Each field that is set wins over the prompt's file. The object is not changed.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public static Task<ChatResponse> GetResponseAsync(this IChatClient client, IPrompt prompt, ChatOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(client);
        var call = new PromptCall(prompt, options);
        return CallTracker.TrackAsync(call, () => client.GetResponseAsync(call.Messages, call.Options, cancellationToken));
    }

    /// <summary>Sends the prompt, and streams the answer.</summary>
    /// <inheritdoc cref="GetResponseAsync(IChatClient, IPrompt, ChatOptions, CancellationToken)" path="/param"/>
    public static IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(this IChatClient client, IPrompt prompt, ChatOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(client);
        return CallTracker.TrackStreamAsync(client, new PromptCall(prompt, options), cancellationToken);
    }

    /// <summary>Sends a prompt that has <c>output:</c>, with that type's JSON schema, and reads the answer.</summary>
    /// <inheritdoc cref="GetResponseAsync(IChatClient, IPrompt, ChatOptions, CancellationToken)" path="/param"/>
    /// <exception cref="PromptOutputException">The answer holds no JSON that fits the type.</exception>
    [RequiresUnreferencedCode(NeedsReflection)]
    [RequiresDynamicCode(NeedsReflection)]
    public static Task<ChatResponse<T>> GetResponseAsync<T>(this IChatClient client, IPrompt<T> prompt, ChatOptions? options = null, CancellationToken cancellationToken = default) =>
        SendTyped(client, prompt, AIJsonUtilities.DefaultOptions, options, cancellationToken);

    /// <summary>As the overload without <paramref name="output"/>, and safe for trimming and NativeAOT.</summary>
    /// <param name="client">The client.</param>
    /// <param name="prompt">The prompt, with its values.</param>
    /// <param name="output">The answer's type, from a <c>JsonSerializerContext</c>.</param>
    /// <param name="options">Each field that is set wins over the prompt's file. The object is not changed.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="PromptOutputException">The answer holds no JSON that fits the type.</exception>
    [OverloadResolutionPriority(-1)]
    public static Task<ChatResponse<T>> GetResponseAsync<T>(this IChatClient client, IPrompt<T> prompt, JsonTypeInfo<T> output, ChatOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        return SendTyped(client, prompt, output.Options, options, cancellationToken);
    }

    internal static ChatOptions Merge(PromptInfo info, ChatOptions? given)
    {
        var options = given?.Clone() ?? new();
        options.ModelId ??= info.Model;
        options.Temperature ??= (float?)info.Temperature;
        options.MaxOutputTokens ??= info.MaxTokens;
        options.TopP ??= info.Metadata.GetValueOrDefault("top_p") is (int or long or double) and var topP ? Convert.ToSingle(topP, CultureInfo.InvariantCulture) : null;
        if (options.StopSequences is null && info.Metadata.GetValueOrDefault("stop") is { } stop && (stop as IReadOnlyList<object?> ?? [stop]) is var stops && stops.All(item => item is IConvertible))
        {
            options.StopSequences = [.. stops.OfType<IConvertible>().Select(item => item.ToString(CultureInfo.InvariantCulture))];
        }

        return options;
    }

    private static Task<ChatResponse<T>> SendTyped<T>(IChatClient client, IPrompt<T> prompt, JsonSerializerOptions json, ChatOptions? options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(client);
        var (call, strict) = (new PromptCall(prompt, options), TypedAnswers.Strict(json));

        // The library sets the schema on a copy of the options, where the caller's own format must still win.
        var sender = options?.ResponseFormat is { } format ? new ConfigureOptionsChatClient(client, sent => sent.ResponseFormat = format) : client;
        return CallTracker.TrackAsync(
            call,
            () => sender.GetResponseAsync<T>(call.Messages, strict, call.Options, useJsonSchemaResponseFormat: true, cancellation),
            response => TypedAnswers.Read(response, prompt.Info, strict));
    }
}
