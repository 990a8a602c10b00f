using Microsoft.Extensions.AI;
using Microsoft.Extensions.DependencyInjection;
using PromptGen.Recording;

namespace PromptGen;

/// <summary>Connects a chat client to a <see cref="PromptStore"/>.</summary>
public static class PromptStoreChatExtensions
{
    /// <summary>Makes each call with a prompt use its live text, and records it. Other calls pass through.</summary>
    /// <param name="builder">The client's pipeline.</param>
    /// <param name="store">By default, the one that <c>AddPromptStore</c> registered. The client does not dispose it.</param>
    public static ChatClientBuilder UsePromptStore(this ChatClientBuilder builder, PromptStore? store = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.Use((inner, services) => new StoreChatClient(inner, store ?? services.GetService<PromptStore>() ?? throw NoStore()));
    }

    /// <summary>The id for <see cref="PromptStore.AddFeedbackAsync"/>, or null where the call was not recorded.</summary>
    public static Guid? GetExecutionId(this ChatResponse response)
    {
        ArgumentNullException.ThrowIfNull(response);

        // A response that was put together from updates has their properties on its messages.
        var onMessages = response.Messages.Select(message => Read(message.AdditionalProperties));
        return Read(response.AdditionalProperties) ?? onMessages.LastOrDefault(id => id is not null);
    }

    /// <inheritdoc cref="GetExecutionId(ChatResponse)"/>
    public static Guid? GetExecutionId(this ChatResponseUpdate update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return Read(update.AdditionalProperties);
    }

    // After a trip through JSON, the value is an element and no string.
    private static Guid? Read(AdditionalPropertiesDictionary? properties) =>
        Guid.TryParse(properties?.GetValueOrDefault(CallRecording.IdKey)?.ToString(), out var id) ? id : null;

    private static InvalidOperationException NoStore() =>
        new("UsePromptStore found no store. Call services.AddPromptStore(PromptCatalog.All), or give it one from PromptStore.OpenAsync.");
}
