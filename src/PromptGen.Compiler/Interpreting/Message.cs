namespace PromptGen.Compiler.Interpreting;

/// <summary>What was given for an attachment, and the part of the message's text that stands for it.</summary>
internal sealed record Attachment(string Source, int Start, int End);

/// <summary>A rendered message. Two are equal when their roles and texts are.</summary>
internal sealed record Message(string Role, string Content)
{
    public IReadOnlyList<Attachment> Attachments { get; init; } = [];

    public bool Equals(Message? other) => other is not null && Role == other.Role && Content == other.Content;

    public override int GetHashCode() => (Role, Content).GetHashCode();
}
