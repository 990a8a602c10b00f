namespace PromptGen.Shared;

/// <summary>Lays text out inside an indented block. Each project names its own kind of sink <c>ITextSink</c>.</summary>
internal static class Layout
{
    private const string Spaces = "                                ";
    private const string Backticks = "````````";

    /// <summary>Writes the text with spaces after each of its line breaks, which stay as they are.</summary>
    public static void WriteIndented<TSink>(ref TSink output, scoped ReadOnlySpan<char> text, int indent)
        where TSink : struct, ITextSink
    {
        while (indent > 0)
        {
            var (length, next) = FirstLine(text);
            if (next == length)
            {
                break;
            }

            output.WriteSpan(text.Slice(0, next));
            WriteRun(ref output, Spaces, indent);
            text = text.Slice(next);
        }

        output.WriteSpan(text);
    }

    /// <summary>Writes every line of the text, indented and ended by <c>\n</c>.</summary>
    public static void WriteLines<TSink>(ref TSink output, scoped ReadOnlySpan<char> text, int indent)
        where TSink : struct, ITextSink
    {
        while (!text.IsEmpty)
        {
            var (length, next) = FirstLine(text);
            WriteRun(ref output, Spaces, indent);
            output.WriteSpan(text.Slice(0, length));
            output.Write("\n");
            text = text.Slice(next);
        }
    }

    /// <summary>
    /// Writes a <c>File:</c> line, and then the content in a fence that names its language and that none of its lines can close.
    /// </summary>
    public static void WriteDocument<TSink>(ref TSink output, string path, string content, int indent)
        where TSink : struct, ITextSink
    {
        var fence = CodeFence.LengthFor(content);
        WriteRun(ref output, Spaces, indent);
        output.Write("File: ");
        WriteIndented(ref output, path.AsSpan(), indent);
        output.Write("\n");
        WriteFence(ref output, fence, CodeFence.LanguageOf(path), indent);
        WriteLines(ref output, content.AsSpan(), indent);
        WriteFence(ref output, fence, null, indent);
    }

    private static void WriteFence<TSink>(ref TSink output, int length, string? language, int indent)
        where TSink : struct, ITextSink
    {
        WriteRun(ref output, Spaces, indent);
        WriteRun(ref output, Backticks, length);
        output.Write(language);
        output.Write("\n");
    }

    // The length of the first line, without and with its line break.
    private static (int Length, int Next) FirstLine(scoped ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAny('\r', '\n');
        if (end < 0)
        {
            return (text.Length, text.Length);
        }

        var isPair = text[end] == '\r' && end + 1 < text.Length && text[end + 1] == '\n';
        return (end, end + (isPair ? 2 : 1));
    }

    private static void WriteRun<TSink>(ref TSink output, string run, int length)
        where TSink : struct, ITextSink
    {
        while (length > 0)
        {
            output.WriteSpan(run.AsSpan(0, Math.Min(length, run.Length)));
            length -= run.Length;
        }
    }

    /// <summary>Writes the text with spaces before each line that is not empty. Its line breaks stay as they are.</summary>
    public static void WriteFilledLinesIndented<TSink>(ref TSink output, scoped ReadOnlySpan<char> text, int indent)
        where TSink : struct, ITextSink
    {
        while (!text.IsEmpty)
        {
            var (length, next) = FirstLine(text);
            WriteRun(ref output, Spaces, length > 0 ? indent : 0);
            output.WriteSpan(text.Slice(0, next));
            text = text.Slice(next);
        }
    }
}
