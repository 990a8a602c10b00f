namespace PromptGen;

/// <summary>One message of a chat.</summary>
/// <remarks>
/// A message that was rendered with attachments, or made from a chat library's, carries those parts too, and they count for equality.
/// A copy with another <see cref="Role"/> or <see cref="Content"/> is only its text.
/// </remarks>
/// <param name="Role">In lower case, such as <c>system</c> or <c>user</c>.</param>
/// <param name="Content">The text, which shows an attachment as its media type: <c>[image/png]</c>.</param>
public sealed record PromptMessage(string Role, string Content)
{
    private readonly MessageBody? _body;

    internal PromptMessage(MessageBody body)
        : this(body.Role, body.Content) => _body = body;

    // `with` copies the field, so the parts hold only while they are what the role and the text stand for.
    internal MessageBody? Body => _body is not null && _body.Role == Role && _body.Content == Content ? _body : null;

    /// <summary>Whether the role, the text and the parts are the same.</summary>
    public bool Equals(PromptMessage? other) =>
        other is not null && Role == other.Role && Content == other.Content && MessageBody.HaveSameParts(Body, other.Body);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Role, Content);
}
