using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>Cuts a template into text and blocks, where the kernel does.</summary>
internal static class BlockScanner
{
    /// <summary>A <see cref="TextNode"/> for each stretch of text, as it is typed, and a <see cref="PrintNode"/> for each block.</summary>
    public static IReadOnlyList<Node> Scan(ParseContext context)
    {
        var nodes = new List<Node>();
        var reader = new BlockReader(context);
        var rest = context.Body;
        foreach (var block in FindBlocks(context))
        {
            var code = (block with { Start = block.Start + 2, End = block.End - 2 }).Trim();
            if (code.Start < code.End)
            {
                AddText(rest with { End = block.Start }, nodes);
                block.MarkAs(MarkKind.Tag);
                nodes.Add(new PrintNode(block, reader.Read(code)));
                rest = rest with { Start = block.End };
            }
        }

        AddText(rest, nodes);
        return reader.NameCalls(nodes);
    }

    /// <summary>The offset after the quoted text that starts at <paramref name="start"/>, or -1 where it is never closed.</summary>
    public static int SkipQuoted(string text, int start, int end)
    {
        for (var at = start + 1; at < end; at++)
        {
            if (IsEscape(text, at))
            {
                at++;
            }
            else if (text[at] == text[start])
            {
                return at + 1;
            }
        }

        return -1;
    }

    public static bool IsEscape(string text, int at) => text[at] == '\\' && text.At(at + 1) is '"' or '\'' or '\\';

    private static void AddText(Span span, List<Node> nodes)
    {
        if (span.Start < span.End)
        {
            nodes.Add(new TextNode(span, span.Text));
        }
    }

    // A block ends at the first '}}' outside quotes, and starts at the last '{{' before that.
    private static IEnumerable<Span> FindBlocks(ParseContext context)
    {
        var (file, at, end) = context.Body;
        var text = file.Text;
        var start = -1;
        while (at >= 0 && at + 1 < end)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (start < 0)
            {
                start = text.Find("{{", at, end);
                at = start;
            }
            else if (text[at] is '"' or '\'')
            {
                at = SkipQuoted(text, at, end);
            }
            else if (text[at] == '}' && text[at + 1] == '}')
            {
                at += 2;
                yield return file.Span(start, at);
                start = -1;
            }
            else
            {
                start = text[at] == '{' && text[at + 1] == '{' ? at : start;
                at++;
            }
        }
    }
}
