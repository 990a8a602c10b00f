namespace PromptGen.Compiler.Formats.Metaphor;

/// <summary>
/// An open block. It knows where it is written as well as where it should be, so one slip is not blamed on every line after it.
/// </summary>
/// <param name="header">Null for the top level, and for the lines under a faulty one.</param>
/// <param name="column">Where its first line is written.</param>
/// <param name="indent">Where its content should be.</param>
internal sealed class Block(HeaderLine? header, int column, int indent)
{
    public HeaderLine? Header => header;

    public int Indent => indent;

    /// <summary>It holds the lines under a faulty one, of which nothing can be known.</summary>
    public bool IsUnchecked { get; init; }

    /// <summary>Where its first line of content is written.</summary>
    public int? ContentColumn { get; set; }

    public bool HasContent { get; set; }

    public bool HasText { get; set; }

    /// <summary>The keyword of the latest block inside it.</summary>
    public Span? LastChild { get; set; }

    /// <summary>Its latest lines are misplaced text, which is reported at the first of them.</summary>
    public bool IsInStrayText { get; set; }

    /// <summary>
    /// Whether a line at this column is inside the block; <paramref name="keyword"/> is given for one that opens a block.
    /// </summary>
    public bool Holds(int at, string? keyword)
    {
        if (header is null)
        {
            return at > column;
        }

        if (ContentColumn is not { } content)
        {
            return at > Math.Min(column, indent - Margin.Step);
        }

        // Between two levels, text stays where text may stand, and a block goes to the nearer level that can take it.
        var outer = Math.Max(column, indent - Margin.Step);
        var inner = Math.Min(content, indent);
        if (at >= inner)
        {
            return true;
        }

        var isNearerInner = at - outer >= inner - at;
        return at > outer && (keyword is null || (keyword == header.Keyword && isNearerInner));
    }

    /// <summary>Whether a line at this column is right, or only follows a slip that is already reported.</summary>
    public bool IsAligned(int at, bool isText) =>
        IsUnchecked
        || at == indent
        || at == (ContentColumn ?? column + Margin.Step)
        || (isText && HasText && at > Math.Min(ContentColumn ?? indent, indent));
}
