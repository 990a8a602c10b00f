namespace PromptGen.Compiler.Formats.Metaphor;

/// <summary>A line where its includes put it.</summary>
/// <param name="Span">What a message about the line points at.</param>
/// <param name="Margin">Its indentation in its own file.</param>
/// <param name="Offset">The indentation that includes add.</param>
/// <param name="IncludedAt">The line that includes its file, if one does.</param>
internal readonly record struct PlacedLine(Span Span, Margin Margin, int Offset, Span? IncludedAt)
{
    public int Column => Offset + Margin.Width;
}
