namespace PromptGen.Compiler.Syntax.Tags;

internal static class HtmlComments
{
    /// <summary>The text less each <c>&lt;!-- … --&gt;</c>. One that is never closed is text. With <c>takesLines</c>, one alone on its line takes that too.</summary>
    public static Span Remove(ParseContext context, bool takesLines)
    {
        var body = context.Body;
        var (text, result, done) = (body.File.Text, new DerivedText(body.File), body.Start);
        while (text.Find("<!--", done, body.End) is var start and >= 0 && text.Find("-->", start + 4, body.End) is var end and >= 0)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var comment = body.File.Span(start, end + 3);
            var taken = takesLines ? context.ClaimLine(comment) ?? comment : comment;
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
