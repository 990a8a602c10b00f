using System.Text;
using PromptGen.Shared;

namespace PromptGen.Compiler.Text;

/// <summary>The run-time library's <see cref="Layout"/>, as strings.</summary>
internal static class Indentation
{
    public static string OfFurtherLines(string text, int indent)
    {
        if (indent == 0)
        {
            return text;
        }

        var output = new TextSink(new());
        Layout.WriteIndented(ref output, text.AsSpan(), indent);
        return output.Text.ToString();
    }

    public static string OfLines(string text, int indent)
    {
        var output = new TextSink(new());
        Layout.WriteLines(ref output, text.AsSpan(), indent);
        return output.Text.ToString();
    }

    public static string OfDocument(string path, string content, int indent)
    {
        var output = new TextSink(new());
        Layout.WriteDocument(ref output, path, content, indent);
        return output.Text.ToString();
    }
}
