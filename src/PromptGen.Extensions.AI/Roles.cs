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
    public static ChatMessage Create(string name, IList<AIContent> contents)
    {
        foreach (var role in Carried)
        {
            if (role.Value.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return new(role, contents);
            }
        }

        return new(ChatRole.User, contents) { AuthorName = name };
    }

    public static bool TakesOnlyText(ChatRole role) => role == ChatRole.System || role == Developer;

    /// <summary>Whether the provider has no such role, and may leave the message out. The system's is then the nearest.</summary>
    public static bool NeedsSystemRole(ChatMessage message, string? provider) =>
        message.Role == Developer && provider is "ollama" or "az.ai.inference" or "azure.ai.inference";
}
