namespace PromptGen.Compiler.Syntax.Tags;

internal static class HtmlComments
{
    /// <summary>
    /// The text less each <c>&lt;!-- … --&gt;</c>. One that is never closed is text.
    /// With <c>takesLines</c>, one alone on its line takes that too.
    /// </summary>
    public static Span Remove(ParseContext context, bool takesLines)
    {
        var body = context.Body;
        var result = new DerivedText(body.File);
        var done = body.Start;
        while (FindComment(body with { Start = done }) is { } comment)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            comment.MarkAs(MarkKind.Comment);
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

    private static Span? FindComment(Span rest)
    {
        var start = rest.File.Text.Find("<!--", rest.Start, rest.End);
        if (start < 0)
        {
            return null;
        }

        var end = rest.File.Text.Find("-->", start + 4, rest.End);
        return end < 0 ? null : rest.File.Span(start, end + 3);
    }
}
