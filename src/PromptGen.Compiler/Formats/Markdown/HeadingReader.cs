using System.Runtime.CompilerServices;
using Markdig;
using Markdig.Syntax;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>The only user of Markdig, so that its assembly loads only for a project that needs headings.</summary>
internal static class HeadingReader
{
    private const int MostCostlyLines = 10_000;
    private const int MostMarkers = 1_000;

    /// <summary>The headings in reading order, or null where the file is more than Markdig can read in good time.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static List<Heading>? Read(SourceFile file)
    {
        if (IsTooCostly(file.Text))
        {
            return null;
        }

        // The last line of front matter would read as an underlined heading.
        var offset = FrontMatter.Find(file)?.BodyStart ?? 0;
        var builder = new MarkdownPipelineBuilder();
        builder.InlineParsers.Clear();
        try
        {
            var document = Markdig.Markdown.Parse(file.Text[offset..], builder.Build());
            return [.. document.Descendants<HeadingBlock>().Select(block => ToHeading(block, file, offset))];
        }
        catch (ArgumentException)
        {
            // Markdig's own limit on nesting.
            return null;
        }
    }

    // Markdig cannot be cancelled, and its time grows with the square of underlines, link definitions, and list markers on one line.
    private static bool IsTooCostly(string text)
    {
        var costly = 0;
        var isAfterText = false;
        foreach (var line in Lines.Of(text))
        {
            var at = line.Content;
            var markers = 0;
            while (at < line.End && text[at] is '-' or '=' or '*' or '+' or '>' or ' ' or '\t')
            {
                if (text[at] is not (' ' or '\t') && text.At(at + 1) is ' ' or '\t')
                {
                    markers++;
                }

                at++;
            }

            var isUnderline = isAfterText && !line.IsBlank && at == line.End;
            if (isUnderline || (text.At(at) == '[' && text.Find("]:", at, line.End) >= 0))
            {
                costly++;
            }

            isAfterText = at < line.End;
            if (markers > MostMarkers || costly > MostCostlyLines)
            {
                return true;
            }
        }

        return false;
    }

    private static Heading ToHeading(HeadingBlock block, SourceFile file, int offset)
    {
        var text = file.Text;
        var start = offset + block.Span.Start;
        var isNested = block.Parent is not MarkdownDocument;
        var lastLine = Lines.At(text, block.IsSetext ? offset + block.Span.End : start);
        var span = file.Span(start, lastLine.End);
        if (block.IsSetext)
        {
            var lines = span.Text.Split('\n');
            var aboveUnderline = lines.Take(lines.Length - 1);
            var trimmed = aboveUnderline.Select(line => (isNested ? line.TrimStart(' ', '>') : line).Trim());
            return new(span, block.Level, string.Join(" ", trimmed), IsUnderlined: true, isNested);
        }

        // Closing marks count only after a space, so "C#" keeps its own.
        var words = text[(start + block.Level)..span.End].TrimEnd();
        var unmarked = words.TrimEnd('#');
        var title = unmarked is [.., ' ' or '\t'] ? unmarked : words;
        return new(span, block.Level, title.Trim(), IsUnderlined: false, isNested);
    }
}
