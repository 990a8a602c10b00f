namespace PromptGen.Compiler.Syntax;

/// <summary>A place where a parser read what the author plainly meant, and not what is typed.</summary>
/// <param name="Span">What is typed.</param>
/// <param name="Advice">A sentence that gives the usual spelling.</param>
internal sealed record Correction(Span Span, string Advice)
{
    public const string RetypeSpaces = "It has a non-breaking or invisible space in or beside it, so type its spaces again.";
}

internal enum Reading
{
    /// <summary>Other spellings whose meaning is plain count as the usual ones.</summary>
    Corrected,

    /// <summary>Only the usual spellings count. A prompt that is valid only this way is read this way, with warnings.</summary>
    AsTyped,
}
