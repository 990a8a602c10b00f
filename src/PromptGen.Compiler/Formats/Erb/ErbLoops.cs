using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Reads a tag that opens a Ruby block, of which only <c>each</c> and <c>times</c> are loops.</summary>
internal sealed class ErbLoops(BlockBuilder blocks, ErbCode ruby)
{
    public void Read(ErbTag tag, Span code, Token[] tokens, int start)
    {
        var variables = tokens.Skip(start + 1).ToArray();
        var (key, item, isPlain) = variables switch
        {
            [] => (null, null, true),
            [{ Text: "|" }, { Kind: TokenKind.Word } one, { Text: "|" }] => (null, one.AsName(), true),
            [{ Text: "|" }, { Kind: TokenKind.Word } one, { Text: "," }, { Kind: TokenKind.Word } two, { Text: "|" }] => (
                one.AsName(),
                two.AsName(),
                true
            ),
            _ => ((NameExpr?)null, (NameExpr?)null, false),
        };
        var hasReceiver = start >= 3 && (tokens[start - 2].Is(".") || tokens[start - 2].Is("&."));
        var receiver = code with { End = hasReceiver ? tokens[start - 2].Span.Start : code.Start };
        var method = tokens[start - 1];
        var isLoopMethod = method.Is("each") || (method.Is("times") && key is null);
        if (hasReceiver && isPlain && isLoopMethod && tag.Kind == ErbTagKind.Statement)
        {
            var source = ruby.Dialect.AsValue(ruby.ParseExpression(receiver));
            if (method.Is("times") && source is not ErrorExpr)
            {
                source = CallExpr.Range(code, null, source);
            }

            blocks.Open(new(tag.Span, BlockKind.Loop, ErbCode.End, source) { Names = (key, item, null) });
            return;
        }

        ruby.Refuse(
            code,
            "Loop with '<% items.each do |item| %>' or '<% count.times do |i| %>', and compute anything else in C# and pass it in."
        );
        blocks.Open(new(tag.Span, BlockKind.Refused, ErbCode.End, ExpressionParser.Unreadable(receiver, ruby.Dialect)));
        var names = variables.Where(token => token.Kind == TokenKind.Word);
        blocks.Body.AddRange(names.Select(name => RefusedCode.Define(name.Span, name.Text)));
    }
}
