using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>
/// One rendering of a prompt on its way through a client pipeline. A client finds it by the messages that it is handed,
/// and not in their <c>AdditionalProperties</c>, which middleware serializes and some providers send.
/// </summary>
internal sealed class PromptCall : ITrackedCall
{
    private static readonly ConditionalWeakTable<ChatMessage, PromptCall> ByMessage = [];

    private readonly bool _isTracedOutside;

    public PromptCall(IPrompt prompt, ChatOptions? options, IChatClient? client = null)
    {
        ArgumentNullException.ThrowIfNull(prompt);
        Observer = client?.GetService<ICallObserver>();
        Prompt = Observer?.Resolve(prompt) ?? prompt;
        Messages = [.. Prompt.RenderMessages().Select(message => ChatMessages.From(message, Prompt)).Select(Adopt)];

        // After rendering, since a revision that fails there gives way to the compiled prompt and its settings.
        Options = PromptSettings.Merge(Prompt.Info, options);
        IsModelPinned = options?.ModelId is not null;
        if (client is not null)
        {
            _isTracedOutside = HasTracing(client);
            Messages = AimAt(client, provider: null, Options.ModelId, Messages);
        }
    }

    public IPrompt Prompt { get; }

    public ICallObserver? Observer { get; }

    public string Operation => "chat";

    public List<ChatMessage> Messages { get; }

    public ChatOptions Options { get; }

    /// <summary>The caller named the model.</summary>
    public bool IsModelPinned { get; }

    public string? Model { get; private set; }

    public string? Provider { get; private set; }

    public bool IsTracedBelow { get; private set; }

    /// <summary>The call that the latest of these messages came from, if any came from a prompt.</summary>
    public static PromptCall? Of(IEnumerable<ChatMessage> messages) => messages.Select(Of).LastOrDefault(call => call is not null);

    public static PromptCall? Of(ChatMessage message) => ByMessage.TryGetValue(message, out var call) ? call : null;

    /// <summary>Makes a new message one by which clients find this call.</summary>
    public ChatMessage Adopt(ChatMessage message)
    {
        ByMessage.Add(message, this);
        return message;
    }

    /// <summary>Notes who is asked next, and gives the messages in the roles that it has.</summary>
    public List<ChatMessage> AimAt(IChatClient client, string? provider, string? model, List<ChatMessage> messages)
    {
        var metadata = client.GetService<ChatClientMetadata>();
        Provider = provider ?? metadata?.ProviderName;
        Model = model ?? (metadata?.DefaultModelId is { Length: > 0 } fallback ? fallback : null);
        IsTracedBelow = _isTracedOutside || HasTracing(client);
        return messages.ConvertAll(message => Roles.NeedsSystemRole(message, metadata?.ProviderName) ? AsSystem(message) : message);
    }

    private static bool HasTracing(IChatClient client) =>
        client.GetService<OpenTelemetryChatClient>()?.GetService<ActivitySource>()?.HasListeners() == true;

    private ChatMessage AsSystem(ChatMessage message)
    {
        var copy = message.Clone();
        copy.Role = ChatRole.System;
        return Adopt(copy);
    }
}
