namespace PromptGen.CompilerServices;

public static partial class PromptValues
{
    /// <summary>Adds an attachment to the current message. Text shows its media type in brackets.</summary>
    public static void Attach<TSink>(ref TSink output, PromptMedia media)
        where TSink : struct, IPromptSink => output.Write(media.ToString());
}
