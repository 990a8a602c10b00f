namespace PromptGen;

/// <summary>An image, a sound or a document for <c>@attach</c>. A prompt's text shows its type in its place: <c>[image/png]</c>.</summary>
public sealed class PromptMedia
{
    private readonly string _placeholder;

    private PromptMedia(ReadOnlyMemory<byte> bytes, Uri? uri, string mediaType)
    {
        MediaType = MediaTypes.Normalize(mediaType);
        Bytes = bytes;
        Uri = uri;
        _placeholder = $"[{MediaType.Split(';')[0]}]";
    }

    /// <summary>Such as <c>image/png</c>, in lower case, with any parameters after it.</summary>
    public string MediaType { get; }

    /// <summary>The content, which is empty where there is a <see cref="Uri"/>.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>Where the provider finds the content, or null where there are <see cref="Bytes"/>.</summary>
    public Uri? Uri { get; }

    /// <summary>Content that is sent with the prompt. The bytes are not copied.</summary>
    /// <exception cref="ArgumentException">There are no bytes, or the media type is not like <c>image/png</c>.</exception>
    public static PromptMedia FromBytes(ReadOnlyMemory<byte> bytes, string mediaType)
    {
        if (bytes.IsEmpty)
        {
            throw new ArgumentException("An attachment needs at least one byte.", nameof(bytes));
        }

        return new(bytes, uri: null, mediaType);
    }

    /// <summary>Content that the provider fetches. PromptGen never opens the address.</summary>
    /// <exception cref="ArgumentException">The address is relative or a file's, or the media type is not like <c>image/png</c>.</exception>
    public static PromptMedia FromUri(Uri uri, string mediaType)
    {
        ArgumentNullException.ThrowIfNull(uri);
        if (!uri.IsAbsoluteUri || uri.IsFile)
        {
            throw new ArgumentException("An attachment needs an absolute address. For a local file, use FromBytes.", nameof(uri));
        }

        return new(bytes: default, uri, mediaType);
    }

    /// <inheritdoc cref="FromUri(System.Uri, string)"/>
    public static PromptMedia FromUri(string uri, string mediaType)
    {
        ArgumentNullException.ThrowIfNull(uri);
        if (!Uri.TryCreate(uri, UriKind.RelativeOrAbsolute, out var parsed))
        {
            throw new ArgumentException("The attachment's address is not a valid URI.", nameof(uri));
        }

        return FromUri(parsed, mediaType);
    }

    /// <summary>What a prompt's text shows, such as <c>[image/png]</c>.</summary>
    public override string ToString() => _placeholder;
}
