using System.Text;
using PromptGen.Shared;

namespace PromptGen.Compiler.Text;

/// <summary>What <see cref="Layout"/> writes to in the compiler.</summary>
internal interface ITextSink
{
    void Write(string? text);

    void WriteSpan(scoped ReadOnlySpan<char> text);
}

/// <summary>The run-time library's <see cref="Layout"/>, as strings.</summary>
internal static class Indentation
{
    public static string OfFurtherLines(string text, int indent)
    {
        if (indent == 0)
        {
            return text;
        }

        var output = new Sink(new());
        Layout.WriteIndented(ref output, text.AsSpan(), indent);
        return output.Text.ToString();
    }

    public static string OfLines(string text, int indent)
    {
        var output = new Sink(new());
        Layout.WriteLines(ref output, text.AsSpan(), indent);
        return output.Text.ToString();
    }

    public static string OfDocument(string path, string content, int indent)
    {
        var output = new Sink(new());
        Layout.WriteDocument(ref output, path, content, indent);
        return output.Text.ToString();
    }

    private readonly record struct Sink(StringBuilder Text) : ITextSink
    {
        public void Write(string? text) => Text.Append(text);

        public void WriteSpan(scoped ReadOnlySpan<char> text) => Text.Append(text.ToString());
    }
}
