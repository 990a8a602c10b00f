using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Refuses Blade's directives that run PHP.</summary>
internal sealed class CodeDirectives(ParseContext context, BlockBuilder blocks, TagCutter cutter, Finder finder)
{
    private readonly string _text = context.File.Text;

    // Many of these words are English too, so one counts only where its argument or its closer shows that it is Blade's.
    public void Refuse(Span name, DirectiveCall? call, Span? code, string cure)
    {
        var word = name.Text[1..];
        var closer = "@end" + word;
        var isPhp = word == "php";
        var end = finder.Next(closer, name.End);
        var hasCloser = end >= 0 && !_text.At(end + closer.Length).IsWordPart();
        var isBlade = call is { HasVariable: true } || (code is null && LooksLikeBlade(name, call, isPhp, hasCloser));
        if (!isBlade)
        {
            return;
        }

        var isScript = isPhp && call is null && hasCloser;
        var tag = isScript ? name with { End = end + closer.Length } : call?.Tag ?? name;
        context.Report(Rules.Code, tag, $"'@{word}' runs PHP, and a prompt runs no code. {cure} {Directives.Escape(word)}");
        cutter.CutTag(tag, TagLine.Semicolons);
        var argument = call?.Argument ?? name with { Start = name.End };
        var php = isScript ? context.File.Span(name.End, end) : argument;
        blocks.Body.AddRange(RefusedCode.Salvage(php, Php.Dialect));
        if (!isPhp && (hasCloser || word is "for" or "while" or "switch"))
        {
            blocks.Open(new(tag, BlockKind.Refused, closer, new ErrorExpr(tag, [])) { Names = (null, null, "loop") });
        }
    }

    private bool LooksLikeBlade(Span name, DirectiveCall? call, bool isPhp, bool hasCloser) =>
        call is { StartsWithString: true }
        || (isPhp && _text.At(name.End) == '(')
        || (hasCloser && (isPhp || call is not null))
        || (TagLine.Around(name) is not null && (hasCloser || isPhp));
}
