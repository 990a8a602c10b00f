using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>Gives each message a role under which every client sends its text.</summary>
internal static class Roles
{
    private static readonly ChatRole Developer = new("developer");
    private static readonly ChatRole[] Carried = [ChatRole.System, Developer, ChatRole.User, ChatRole.Assistant];

    /// <summary>
    /// Any other role becomes the user's, with the role as the author's name. That includes <c>tool</c>: providers take it only
    /// as the reply to a call, and a prompt's text has none.
    /// </summary>
    public static ChatMessage ToChatMessage(PromptMessage message)
    {
        foreach (var role in Carried)
        {
            if (role.Value.Equals(message.Role, StringComparison.OrdinalIgnoreCase))
            {
                return new(role, message.Content);
            }
        }

        return new(ChatRole.User, message.Content) { AuthorName = message.Role };
    }

    /// <summary>Whether the provider has no such role, and may leave the message out. The system's is then the nearest.</summary>
    public static bool NeedsSystemRole(ChatMessage message, string? provider) =>
        message.Role == Developer && provider is "ollama" or "az.ai.inference" or "azure.ai.inference";
}
