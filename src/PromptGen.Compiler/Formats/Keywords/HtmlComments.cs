using System.Text;

namespace PromptGen.Compiler.Formats.Keywords;

internal static class HtmlComments
{
    /// <summary>The text less each <c>&lt;!-- … --&gt;</c>, with spans that lead back to the file. An opener that is never closed is text.</summary>
    public static Span Remove(Span body, CancellationToken cancellation)
    {
        var (text, kept, from) = (body.File.Text, new StringBuilder(), body.Start);

        // Where each stretch that is kept starts, in the result and in the file.
        var (starts, origins) = (new List<int>(), new List<int>());
        void Keep(int end)
        {
            starts.Add(kept.Length);
            origins.Add(from);
            kept.Append(text, from, end - from);
        }

        while (text.Find("<!--", from, body.End) is var open and >= 0 && text.Find("-->", open + 4, body.End) is var close and >= 0)
        {
            cancellation.ThrowIfCancellationRequested();
            if (open > from)
            {
                Keep(open);
            }

            from = close + 3;
        }

        if (from == body.Start)
        {
            return body;
        }

        Keep(body.End);
        return body.File.Derive(kept.ToString(), offset =>
        {
            var index = starts.BinarySearch(offset) is var found && found < 0 ? ~found - 1 : found;
            return origins[index] + offset - starts[index];
        }).Span(0, kept.Length);
    }
}
