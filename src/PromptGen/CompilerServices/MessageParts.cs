using System.ComponentModel;

namespace PromptGen.CompilerServices;

/// <summary>How a bridge to a chat library, such as PromptGen.Extensions.AI, reaches what a message holds beside its text.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class MessageParts
{
    /// <summary>Strings and <see cref="PromptMedia"/> in order, or the one wrapped object. Plain text has none.</summary>
    public static IReadOnlyList<object> Of(PromptMessage message)
    {
        ArgumentNullException.ThrowIfNull(message);
        return message.Body?.Parts ?? [];
    }

    /// <summary>A message that carries a chat library's own through a prompt, even where it has no text.</summary>
    /// <param name="role">In lower case.</param>
    /// <param name="content">What the prompt's text shows of it.</param>
    /// <param name="original">The library's message.</param>
    /// <param name="isOnlyText">Whether <paramref name="content"/> is all that it says.</param>
    public static PromptMessage Wrap(string role, string content, object original, bool isOnlyText)
    {
        ArgumentNullException.ThrowIfNull(role);
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(original);
        return new(new MessageBody(role, content, [original], isOnlyText));
    }
}
