using System.Text.RegularExpressions;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>Tells a <c>.txt</c> file of the kernel's from a keyword prompt.</summary>
internal static class KernelText
{
    private static readonly Regex Value = new(@"\{\{(?>\s*)\$(?>\w+)(?>\s*)\}\}");
    private static readonly Regex Keyword = new(@"\[(?>[0-9 _|]*)[A-Z](?>[A-Z0-9 _|]*)\](?!\()");

    /// <summary>Whether the file has the kernel's values and no others. One that has both kinds gets a warning.</summary>
    public static bool Claims(ParseContext context)
    {
        var file = context.File;
        if (context.KeywordPattern is not null || file.Text.Find("{{", context.Body.Start, context.Body.End) < 0)
        {
            return false;
        }

        if (Value.Match(file.Text, context.Body.Start) is not { Success: true } value)
        {
            return false;
        }

        if (FindKeyword(context) is not { } keyword)
        {
            return true;
        }

        var span = file.Span(value.Index, value.Index + value.Length);
        context.Report(
            Rules.TwoKindsOfValue,
            span,
            $"{span.Quoted()} is not filled in, since {keyword.Quoted()} at {keyword.SeenFrom(span)} makes this a keyword prompt. "
                + "Set Syntax=\"semantic-kernel\" or Syntax=\"keywords\" on its PromptFile item."
        );
        return false;
    }

    // Alone on its line, a word in brackets is a heading. After '#' it is a heading too, or in a comment.
    private static Span? FindKeyword(ParseContext context)
    {
        var text = context.File.Text;
        foreach (var line in Lines.Of(text, context.Body.Start).Where(line => text.At(line.Content) != '#'))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var content = context.File.Span(line.Start, line.End).Trim();
            var length = content.End - content.Start;
            if (Keyword.Match(text, content.Start, length) is { Success: true } found && found.Length < length)
            {
                return context.File.Span(found.Index, found.Index + found.Length);
            }
        }

        return null;
    }
}
