namespace PromptGen.Compiler.Diagnostics;

internal static partial class Rules
{
    public static readonly Rule InvalidKernelBlock = Error(1801, "A block is no value, text or call");
    public static readonly Rule InvalidKernelMessage = Error(1802, "A message cannot be sent");
    public static readonly Rule DroppedByKernel = Warning(1803, "Text outside a message is not sent");
    public static readonly Rule MessagesAsText = Warning(1804, "Message tags are sent as text");
    public static readonly Rule UnknownTemplateFormat = Error(1805, "A template format is not read");
}
