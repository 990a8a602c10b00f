using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Running.Prompts;

/// <summary>Loads attachments. It refuses the kinds that the client would leave out without a word.</summary>
internal static class Attachments
{
    /// <summary>The media type that a file's name tells, if it tells one.</summary>
    public static string? TypeOf(string source) => MediaTypes.Of("file" + Paths.Extension(AddressOf(source)?.AbsolutePath ?? source));

    /// <param name="source">A file, or the address of an image.</param>
    public static PromptMedia Load(string source)
    {
        var type = TypeOf(source) ?? throw Refused(source, "Name a .png, .jpg, .gif, .webp, .pdf, .mp3 or .wav file.");
        if (AddressOf(source) is { } address)
        {
            return type.HasAt(0, "image/")
                ? PromptMedia.FromUri(address, type)
                : throw Refused(source, "Only an image can be given by its address, so name a file.");
        }

        if (type.HasAt(0, "video/"))
        {
            throw Refused(source, "The chat API takes images, sound and PDF, and no video.");
        }

        var bytes = UserFiles.ReadBytes(source);
        return bytes.Length > 0 ? PromptMedia.FromBytes(bytes, type) : throw Refused(source, "It is empty.");
    }

    private static Uri? AddressOf(string source) =>
        Uri.TryCreate(source, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address : null;

    private static Failure Refused(string source, string reason) =>
        new(ExitCode.Invalid, $"{source.Quoted()} cannot be attached. {reason}");
}
