namespace PromptGen.Compiler.Model;

/// <summary>An example or the tool gives an attachment as its media type, which is all that the text shows of it.</summary>
internal static class MediaTypes
{
    /// <summary>The media type that a text is, or that its file name has. Null where it is neither.</summary>
    public static string? Of(string text)
    {
        var byExtension = Paths.Extension(text.Split('?')[0]) switch
        {
            ".png" => "image/png",
            ".jpg" or ".jpeg" => "image/jpeg",
            ".gif" => "image/gif",
            ".webp" => "image/webp",
            ".pdf" => "application/pdf",
            ".mp3" => "audio/mpeg",
            ".wav" => "audio/wav",
            ".mp4" => "video/mp4",
            _ => null,
        };
        var isMediaType = text.Split('/') is ["image" or "audio" or "video" or "application" or "text", { Length: > 0 } subtype]
            && subtype.All(c => char.IsLetterOrDigit(c) || c is '.' or '+' or '-');
        return byExtension ?? (isMediaType ? text : null);
    }
}
