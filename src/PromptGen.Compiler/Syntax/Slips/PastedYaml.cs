using System.Text;

namespace PromptGen.Compiler.Syntax.Slips;

/// <summary>
/// YAML takes a non-breaking space for a letter. This makes a space of each that indents a key, or stands beside a key or a value.
/// </summary>
internal static class PastedYaml
{
    public static Span Mend(Span yaml, ParseContext context)
    {
        var text = yaml.File.Text;
        StringBuilder? mended = null;

        // The lines that are indented further than a key with a value go on with that value, and are text.
        var valueIndent = int.MaxValue;
        foreach (var line in Lines.Of(text, yaml.Start).TakeWhile(line => line.Start < yaml.End))
        {
            var colon = line.Indent > valueIndent ? -1 : FrontMatter.KeyEnd(text, AfterDash(text, line), allowsPasted: true);
            if (colon < 0)
            {
                continue;
            }

            var key = text.SkipBlanks(line.Start, line.End);
            var value = text.SkipBlanks(colon + 1, line.End);
            valueIndent = value < line.End && text[value] != '#' ? AfterDash(text, line).Indent : int.MaxValue;
            (int Start, int End)[] gaps =
            [
                (line.Start, key),
                (text.SkipBlanksBack(colon), value),
                (text.SkipBlanksBack(line.End), line.End),
            ];
            foreach (var (start, end) in gaps)
            {
                for (var at = start; at < end; at++)
                {
                    if (text[at].IsPastedSpace() && context.TryCorrect(yaml.File.Span(key, colon), Correction.RetypeSpaces))
                    {
                        mended ??= new(text);
                        mended[at] = ' ';
                    }
                }
            }
        }

        return mended is null ? yaml : yaml with { File = yaml.File.Derive(mended.ToString(), offset => offset) };
    }

    // The line less its indentation and the dash of a list's item.
    private static Line AfterDash(string text, Line line)
    {
        var content = text.SkipBlanks(line.Start, line.End);
        return line with { Content = text.HasAt(content, "- ") ? text.SkipBlanks(content + 1, line.End) : content };
    }
}
