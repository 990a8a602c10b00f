using Microsoft.Extensions.AI;
using PromptGen.CompilerServices;

namespace PromptGen;

/// <summary>Turns a prompt's messages into the library's, and the library's into a prompt's.</summary>
internal static class ChatMessages
{
    public static ChatMessage From(PromptMessage message, IPrompt prompt)
    {
        var parts = MessageParts.Of(message);
        if (parts is [ChatMessage original])
        {
            return Copy(original);
        }

        if (!parts.OfType<PromptMedia>().Any())
        {
            return Roles.Create(message.Role, [new TextContent(message.Content)]);
        }

        var result = Roles.Create(message.Role, [.. parts.Select(ToContent)]);
        if (Roles.TakesOnlyText(result.Role))
        {
            // Some clients would leave the attachment out, and say nothing.
            throw new InvalidOperationException(
                $"The prompt '{prompt.Info}' has an attachment in a {message.Role} message, where providers take only text. "
                    + "Move it to a user message."
            );
        }

        return result;
    }

    public static PromptMessage Wrap(ChatMessage message)
    {
        var role = message.Role.Value ?? throw new ArgumentException("A message has no role. Give it one.", nameof(message));
        var text = string.Concat(message.Contents.Select(Show));
        var isOnlyText = message.Contents.All(content => content is TextContent or TextReasoningContent or UsageContent);
        return MessageParts.Wrap(role.ToLowerInvariant(), text, Copy(message), isOnlyText);
    }

    // Callers and middleware change messages, and one prompt can be sent many times.
    private static ChatMessage Copy(ChatMessage message)
    {
        var copy = message.Clone();
        copy.Contents = [.. message.Contents];
        copy.AdditionalProperties = message.AdditionalProperties?.Clone();
        return copy;
    }

    private static AIContent ToContent(object part) =>
        part switch
        {
            string text => new TextContent(text),
            PromptMedia { Uri: null } media => new DataContent(media.Bytes, media.MediaType),
            PromptMedia { Uri: { Scheme: "data" } uri } media => new DataContent(uri, media.MediaType),
            PromptMedia { Uri: { } uri } media => new UriContent(uri, media.MediaType),
            _ => throw new NotSupportedException($"A message has a part of the type {part.GetType()}. Update PromptGen.Extensions.AI."),
        };

    private static string Show(AIContent content) =>
        content switch
        {
            TextContent text => text.Text,
            DataContent data => Placeholder(data.MediaType),
            UriContent link => Placeholder(link.MediaType),
            _ => "",
        };

    // The library has checked the type. Its parameters can hold any text, so they are left out.
    private static string Placeholder(string mediaType) => $"[{mediaType.Split(';')[0].Trim().ToLowerInvariant()}]";
}
