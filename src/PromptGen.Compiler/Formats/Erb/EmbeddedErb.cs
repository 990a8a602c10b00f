using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Reads ERB's tags in a file of another syntax.</summary>
internal sealed class EmbeddedErb(ParseContext context, BlockBuilder blocks, EmbeddedRuby ruby) : ITagReader
{
    private readonly Finder _finder = new(context.Body);
    private readonly ErbTagReader _reader = new(context, blocks, ruby);

    public bool HasClosedBlock => _reader.HasReadEnd;

    public static ITagReader Open(ParseContext context, BlockBuilder blocks, bool hasUserCalls) =>
        new EmbeddedErb(context, blocks, new(hasUserCalls));

    public TagPlace Locate(int start)
    {
        var tag = ErbTag.At(start, context.Body, _finder);
        var claim = tag.Claim(context);
        var text = context.File.Text;
        var isSilent = tag.Kind is ErbTagKind.Statement or ErbTagKind.Comment;
        var isLastLine = isSilent && claim.End == text.Length && TagLine.StartsLine(text, start);
        return new(tag.Span, claim, EndsLine: isLastLine || text[claim.End - 1] == '\n');
    }

    public void Read(int start, IReadOnlyList<NameExpr> placeholders)
    {
        var tag = ErbTag.At(start, context.Body, _finder);
        var errors = context.Diagnostics.Errors;
        ruby.Add(placeholders);
        _reader.Read(tag);
        if (context.Diagnostics.Errors > errors && placeholders.Count > 0)
        {
            blocks.Add(RefusedCode.Keep(new ErrorExpr(tag.Span, placeholders)));
        }
    }
}
