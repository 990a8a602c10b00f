using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Syntax.Tags;

/// <summary>Where a tag stands.</summary>
/// <param name="Span">The tag, which may run over several lines.</param>
/// <param name="Claim">What goes from the output with it.</param>
/// <param name="EndsLine">That takes in the end of its line.</param>
internal readonly record struct TagPlace(Span Span, Span Claim, bool EndsLine);

/// <summary>Starts to read the tags in the body of <paramref name="context"/> into <paramref name="blocks"/>.</summary>
/// <param name="context">Takes what is wrong with the tags.</param>
/// <param name="blocks">The tree, which the caller adds the text to.</param>
/// <param name="hasUserCalls">Whether a call of an unknown name can be read.</param>
internal delegate ITagReader TagReaderFactory(ParseContext context, BlockBuilder blocks, bool hasUserCalls);

/// <summary>Reads one syntax's tags for the parser of another, as ERB's stand in a keyword prompt.</summary>
internal interface ITagReader
{
    /// <summary>Whether a block was closed with the word that plainly is this syntax's.</summary>
    bool HasClosedBlock { get; }

    TagPlace Locate(int start);

    /// <param name="start">Where the tag starts.</param>
    /// <param name="placeholders">The other syntax's placeholders in it, each of which stands for a value.</param>
    void Read(int start, IReadOnlyList<NameExpr> placeholders);
}
