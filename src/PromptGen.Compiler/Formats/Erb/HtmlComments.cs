using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Erb;

internal static class HtmlComments
{
    /// <summary>The text less each <c>&lt;!-- … --&gt;</c>. One that is never closed is text.</summary>
    public static Span Remove(Span body, CancellationToken cancellation)
    {
        var (text, result, done) = (body.File.Text, new DerivedText(body.File), body.Start);
        while (text.Find("<!--", done, body.End) is var start and >= 0 && text.Find("-->", start + 4, body.End) is var end and >= 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var taken = TagLine.Taken(body.File.Span(start, end + 3));
            result.Append(done, taken.Start);
            done = taken.End;
        }

        if (done == body.Start)
        {
            return body;
        }

        result.Append(done, body.End);
        return result.Finish();
    }
}
