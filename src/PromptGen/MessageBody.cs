namespace PromptGen;

/// <summary>The parts of a message. They travel beside its text and never in it, so that no value can pose as one.</summary>
internal sealed class MessageBody(string role, string content, IReadOnlyList<object> parts, bool isOnlyText)
{
    public string Role => role;

    public string Content => content;

    /// <summary>Strings and <see cref="PromptMedia"/> in order, or else one message of a chat library.</summary>
    public IReadOnlyList<object> Parts => parts;

    /// <summary><see cref="Content"/> says all that the parts say.</summary>
    public bool IsOnlyText => isOnlyText;

    /// <summary>Cuts the text at each attachment's placeholder, which starts at its offset.</summary>
    public static MessageBody Split(string role, string content, List<(int Offset, PromptMedia Media)> attachments)
    {
        var parts = new List<object>();
        var position = 0;
        foreach (var (offset, media) in attachments)
        {
            if (offset > position)
            {
                parts.Add(content[position..offset]);
            }

            parts.Add(media);
            position = offset + media.ToString().Length;
        }

        if (position < content.Length)
        {
            parts.Add(content[position..]);
        }

        return new(role, content, parts.AsReadOnly(), isOnlyText: false);
    }

    public static bool HaveSameParts(MessageBody? first, MessageBody? second) =>
        first is null || second is null ? first == second : first.Parts.SequenceEqual(second.Parts);
}
