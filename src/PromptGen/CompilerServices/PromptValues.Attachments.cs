using System.Runtime.CompilerServices;

namespace PromptGen.CompilerServices;

// IPromptSink is released and takes only text, so these ask which sink they have. The JIT keeps only that sink's branch.
public static partial class PromptValues
{
    /// <summary>Adds an attachment to the current message. Text shows its media type in brackets.</summary>
    public static void Attach<TSink>(ref TSink output, PromptMedia media)
        where TSink : struct, IPromptSink
    {
        if (typeof(TSink) == typeof(MessageSink))
        {
            Unsafe.As<TSink, MessageSink>(ref output).MarkAttachment(media);
        }
        else if (typeof(TSink) == typeof(WriterSink))
        {
            Unsafe.As<TSink, WriterSink>(ref output).NoteMoreThanText();
        }

        output.Write(media.ToString());
    }

    private static void Carry<TSink>(ref TSink output, MessageBody body)
        where TSink : struct, IPromptSink
    {
        if (typeof(TSink) == typeof(MessageSink))
        {
            Unsafe.As<TSink, MessageSink>(ref output).Carry(body);
        }
        else if (typeof(TSink) == typeof(WriterSink) && !body.IsOnlyText)
        {
            Unsafe.As<TSink, WriterSink>(ref output).NoteMoreThanText();
        }
    }
}
