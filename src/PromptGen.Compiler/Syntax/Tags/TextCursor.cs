namespace PromptGen.Compiler.Syntax.Tags;

/// <summary>Passes on as text everything that a parser does not cut out, so that nothing is dropped by oversight.</summary>
internal sealed class TextCursor(Span body, BlockBuilder blocks)
{
    /// <summary>The end of the latest cut.</summary>
    public int Position { get; private set; } = body.Start;

    public void Cut(Span span)
    {
        span.MarkAs(MarkKind.Tag);
        if (span.Start > Position)
        {
            var text = body.File.Span(Position, span.Start);
            blocks.Add(new TextNode(text, text.Text));
        }

        Position = Math.Max(Position, span.End);
    }

    public void Finish() => Cut(body with { Start = body.End });
}
