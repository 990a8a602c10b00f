using PromptGen.Shared;

namespace PromptGen.CompilerServices;

public static partial class PromptValues
{
    private const string Spaces = "                                ";
    private const string Backticks = "````````";

    /// <summary>Splices in a finished message.</summary>
    public static void Splice<TSink>(ref TSink output, PromptMessage message, int indent)
        where TSink : struct, IPromptSink
    {
        output.Begin(message.Role?.ToLowerInvariant() ?? throw new InvalidOperationException("A message's Role is null. Give it one, such as \"user\"."));
        output.Write(message.Content);
        output.Begin("user");
    }

    /// <summary>Writes another prompt's text, with each line indented.</summary>
    public static void Splice<TSink>(ref TSink output, IPrompt prompt, int indent)
        where TSink : struct, IPromptSink
    {
        using var writer = PooledWriter.Rent();
        prompt.RenderTo(writer);
        WriteLines(ref output, writer.Text, indent);
    }

    /// <summary>Writes a file under its path, in a fence that none of its lines can close.</summary>
    public static void Splice<TSink>(ref TSink output, PromptDocument document, int indent)
        where TSink : struct, IPromptSink
    {
        if (document is not { Path: { } path, Content: { } content })
        {
            throw new InvalidOperationException("A document's Path or Content is null. Give it both.");
        }

        var fence = CodeFence.LengthFor(content);
        WriteRun(ref output, Spaces, indent);
        output.Write("File: ");
        WriteIndented(ref output, path, indent);
        output.Write("\n");
        WriteFence(ref output, fence, CodeFence.LanguageOf(path), indent);
        WriteLines(ref output, content, indent);
        WriteFence(ref output, fence, null, indent);
    }

    private static void WriteFence<TSink>(ref TSink output, int length, string? language, int indent)
        where TSink : struct, IPromptSink
    {
        WriteRun(ref output, Spaces, indent);
        WriteRun(ref output, Backticks, length);
        output.Write(language);
        output.Write("\n");
    }

    private static void WriteLines<TSink>(ref TSink output, scoped ReadOnlySpan<char> text, int indent)
        where TSink : struct, IPromptSink
    {
        while (!text.IsEmpty)
        {
            var (length, next) = FirstLine(text);
            WriteRun(ref output, Spaces, indent);
            output.WriteSpan(text[..length]);
            output.Write("\n");
            text = text[next..];
        }
    }
}
