using System.Text;
using PromptGen.Shared;

namespace PromptGen.Compiler.Text;

/// <summary>Lays text out inside an indented block, as the run-time library does for values that it is given.</summary>
internal static class Indentation
{
    /// <summary>The text with spaces after each of its line breaks, which stay as they are.</summary>
    public static string OfFurtherLines(string text, int indent)
    {
        if (indent == 0)
        {
            return text;
        }

        var result = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            result.Append(text[i]).Append(' ', text[i] == '\n' || (text[i] == '\r' && text.At(i + 1) != '\n') ? indent : 0);
        }

        return result.ToString();
    }

    /// <summary>Every line of the text, indented and ended by <c>\n</c>.</summary>
    public static string OfLines(string text, int indent)
    {
        text = text.Replace("\r\n", "\n").Replace('\r', '\n');
        var result = new StringBuilder(text.Length);
        foreach (var line in Lines.Of(text))
        {
            result.Append(' ', indent).Append(text, line.Start, line.End - line.Start).Append('\n');
        }

        return result.ToString();
    }

    /// <summary>A <c>File:</c> line, and then the content in a fence that names its language.</summary>
    public static string OfDocument(string path, string content, int indent)
    {
        var (margin, fence) = (new string(' ', indent), new string('`', CodeFence.LengthFor(content)));
        return $"{margin}File: {OfFurtherLines(path, indent)}\n{margin}{fence}{CodeFence.LanguageOf(path)}\n{OfLines(content, indent)}{margin}{fence}\n";
    }
}
