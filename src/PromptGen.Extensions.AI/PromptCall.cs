using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>
/// One rendering of a prompt on its way through a client pipeline. A client finds it by the messages that it is handed,
/// and not in their <c>AdditionalProperties</c>, which middleware serializes and some providers send.
/// </summary>
internal sealed class PromptCall
{
    private static readonly ConditionalWeakTable<ChatMessage, PromptCall> ByMessage = [];

    public PromptCall(IPrompt prompt, ChatOptions? options)
    {
        ArgumentNullException.ThrowIfNull(prompt);
        Prompt = prompt;
        Options = PromptChatExtensions.Merge(prompt.Info, options);
        IsModelPinned = options?.ModelId is not null;
        Model = Options.ModelId;
        Messages = [.. prompt.RenderMessages().Select(message => new ChatMessage(new ChatRole(message.Role), message.Content))];
        Messages.ForEach(message => ByMessage.Add(message, this));
    }

    public IPrompt Prompt { get; }

    public List<ChatMessage> Messages { get; }

    public ChatOptions Options { get; }

    /// <summary>The caller named the model.</summary>
    public bool IsModelPinned { get; }

    /// <summary>The model that was asked last.</summary>
    public string? Model { get; set; }

    /// <summary>The provider that was asked last, where a router chose one.</summary>
    public string? Provider { get; set; }

    /// <summary>The call that the latest of these messages came from, if any came from a prompt.</summary>
    public static PromptCall? Of(IEnumerable<ChatMessage> messages) =>
        messages.Select(message => ByMessage.TryGetValue(message, out var call) ? call : null).LastOrDefault(call => call is not null);
}
