using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

internal sealed partial class MarkdownParser
{
    // How many blocks that are only text are open, for each piece of code, real block around them and closer.
    private readonly Dictionary<(int Code, Block? Owner, string Closer), int> _quotedBlocks = [];

    private void ReadDirective(Span name, string word, Span? code)
    {
        var call = DirectiveCall.At(name, _context.SkipSpacesBefore('(', name));
        switch (word)
        {
            case "if" or "unless" or "isset" or "empty" or "foreach" or "forelse" when call is { } opener:
                ReadOpener(opener, word, code);
                break;
            case "else" or "empty":
                ReadDivider(name, word, null, code);
                break;
            case "elseif" when call is not null:
                ReadDivider(name, word, call, code);
                break;
            case "endif" or "endunless" or "endisset" or "endempty" or "endforeach" or "endforelse" or "endverbatim":
            case ['e', 'n', 'd', ..] when _blocks.Awaits("@" + word):
                ReadCloser(name, word, code);
                break;
            case "break" or "continue":
                ReadJump(name, word, call, code);
                break;
            case "include" when call is { } include && (code is null || include.StartsWithString):
                var line = _context.ClaimLine(include.Tag, TagLine.Semicolons);
                Cut(line ?? include.Tag);
                _blocks.Add(
                    MarkdownInclude.Read(
                        include.Tag,
                        ParseList(include),
                        endsLine: line is { End: var end } && _text[end - 1] == '\n',
                        _meld.Constants,
                        _context
                    )
                );
                break;
            case "messages" when call is { } messages:
                StartMessage(
                    new SpliceNode(messages.Tag, SpliceKind.Messages, ParseOne(messages)),
                    _context.ClaimLine(messages.Tag, TagLine.Semicolons)
                );
                break;
            case var _ when Directives.CureFor(word) is { } cure:
                Refuse(name, call, code, cure);
                break;
        }
    }

    private Expr ParseOne(DirectiveCall call) =>
        call.IsClosed ? ExpressionParser.Parse(call.Argument, Php.Dialect, _context.Diagnostics) : ReportUnclosed(call);

    private Expr ParseList(DirectiveCall call) =>
        call.IsClosed ? ExpressionParser.ParseList(call.Argument, Php.Dialect, _context.Diagnostics) : ReportUnclosed(call);

    private ErrorExpr ReportUnclosed(DirectiveCall call)
    {
        _context.Report(
            Rules.Unclosed,
            call.Tag,
            $"The '(' of {call.Tag.Quoted()} is never closed. Add the ')', and check that each string has its closing quote."
        );
        return ExpressionParser.Unreadable(call.Argument, Php.Dialect);
    }

    private void ReadOpener(DirectiveCall call, string word, Span? code)
    {
        var closer = Directives.CloserOf(word);
        if (code is { } sample && !call.HasVariable)
        {
            CountQuoted(sample, closer, 1);
            return;
        }

        CutTag(call.Tag, TagLine.ColonsAndSemicolons);
        var isLoop = word is "foreach" or "forelse";
        var (key, item, source) = isLoop ? LoopHeader.Read(call.Argument) : default;
        var subject = word switch
        {
            "if" => ParseOne(call),
            "unless" or "empty" => CallExpr.Not(call.Argument, ParseOne(call)),
            "isset" => AllSet(call),
            _ => source is { } items ? ParseOne(call with { Argument = items }) : ReportLoop(call, word),
        };
        _blocks.Open(
            new(
                call.Tag,
                !isLoop ? BlockKind.Condition
                    : word == "foreach" ? BlockKind.Loop
                    : BlockKind.LoopOrElse,
                closer,
                subject
            )
            {
                UsualCloser = "@end" + word,
                Names = (key, item, "loop"),

                // Prose, such as "@if (you like)", has had its error.
                NeedsCloser = call.HasVariable || !IsUnreadable(subject),
            }
        );
    }

    private static bool IsUnreadable(Expr subject) => subject is ErrorExpr or CallExpr { Arguments: [ErrorExpr] };

    private Expr AllSet(DirectiveCall call) =>
        ParseList(call) switch
        {
            ListExpr { Items: [] } => ParseOne(call),
            ListExpr list => CallExpr.AllSet(call.Argument, list.Items, item => item.Span),
            var error => error,
        };

    private ErrorExpr ReportLoop(DirectiveCall call, string word)
    {
        if (!call.IsClosed)
        {
            return ReportUnclosed(call);
        }

        _context.Report(
            Rules.InvalidDirective,
            call.Tag,
            $"This loop cannot be read. Write '@{word}($items as $item)' or '@{word}($map as $key => $value)'."
        );
        return ExpressionParser.Unreadable(call.Argument, Php.Dialect);
    }

    private void ReadDivider(Span name, string word, DirectiveCall? call, Span? code)
    {
        var (kind, closer, opener) =
            word == "empty" ? (BlockKind.LoopOrElse, "@endforelse", "@forelse") : (BlockKind.Condition, "@endif", "@if");
        var fits = _blocks.Innermost?.Kind == kind;
        if (code is { } sample ? !fits || !OwnsCode(sample) || CountQuoted(sample, closer, 0) > 0 : !fits && Directives.IsLongerName(name))
        {
            return;
        }

        var tag = call?.Tag ?? name;
        CutTag(tag, TagLine.ColonsAndSemicolons);
        _blocks.Divide(
            tag,
            kind,
            closer,
            call is { } test ? ParseOne(test) : null,
            $"Put it between '{opener}(...)' and '{closer}'. {Directives.Escape(word)}"
        );
    }

    private void ReadCloser(Span name, string word, Span? code)
    {
        var closer = Directives.CloserOf(word);
        if (code is { } sample)
        {
            var isQuoted = CountQuoted(sample, closer, -1) > 0 && !_closersLeaveCode;
            if (isQuoted || !OwnsCode(sample) || !_blocks.Awaits(closer))
            {
                PassOver(name, word, $"because it stands in code. Close the code before it, or add another '@{word}' after the code.");
                return;
            }
        }
        else if (!_blocks.Awaits(closer) && Directives.IsLongerName(name))
        {
            return;
        }

        CutTag(name, TagLine.Semicolons);
        _blocks.Close(
            name,
            closer,
            $"Remove it, or open the block with '@{word[3..]}{(word == "endverbatim" ? "" : "(...)")}'. {Directives.Escape(word)}"
        );
    }

    private void ReadJump(Span name, string word, DirectiveCall? call, Span? code)
    {
        if (
            code is { } sample
                ? !_blocks.IsInLoop || !(OwnsCode(sample) || call is { HasVariable: true })
                : !_blocks.IsInLoop && Directives.IsLongerName(name)
        )
        {
            return;
        }

        var jump = new JumpNode(call?.Tag ?? name, IsBreak: word == "break");
        CutTag(jump.Span, TagLine.Semicolons);
        if (!_blocks.IsInLoop)
        {
            _context.Report(
                Rules.Stray,
                jump.Span,
                $"'@{word}' is inside no loop of this file. Put it between '@foreach(...)' and '@endforeach'. {Directives.Escape(word)}"
            );
            _blocks.Add(RefusedCode.Keep(ExpressionParser.Unreadable(call?.Argument ?? name with { Start = name.End }, Php.Dialect)));
            return;
        }

        var condition = call is { } test ? ParseOne(test) : null;
        if (condition is LiteralExpr { Value: long and > 1 })
        {
            _context.Report(
                Rules.InvalidDirective,
                jump.Span,
                $"'@{word}' acts on the innermost loop alone. Give each loop its own '@{word}($condition)'."
            );
        }

        _blocks.Add(condition is null ? jump : new IfNode(jump.Span, [new(condition, [jump])], []));
    }

    // Many of these words are English too, so one counts only where its argument or its closer shows that it is Blade's.
    private void Refuse(Span name, DirectiveCall? call, Span? code, string cure)
    {
        var word = name.Text[1..];
        var (closer, isPhp) = ("@end" + word, word == "php");
        var end = _finder.Next(closer, name.End);
        var hasCloser = end >= 0 && !_text.At(end + closer.Length).IsWordPart();
        var isBlade =
            call is { HasVariable: true }
            || (
                code is null
                && (
                    call is { StartsWithString: true }
                    || (isPhp && _text.At(name.End) == '(')
                    || (hasCloser && (isPhp || call is not null))
                    || (TagLine.Around(name) is not null && (hasCloser || isPhp))
                )
            );
        if (!isBlade)
        {
            return;
        }

        var isScript = isPhp && call is null && hasCloser;
        var tag = isScript ? name with { End = end + closer.Length } : call?.Tag ?? name;
        _context.Report(Rules.Code, tag, $"'@{word}' runs PHP, and a prompt runs no code. {cure} {Directives.Escape(word)}");
        CutTag(tag, TagLine.Semicolons);
        _blocks.Body.AddRange(
            RefusedCode.Salvage(isScript ? _file.Span(name.End, end) : call?.Argument ?? name with { Start = name.End }, Php.Dialect)
        );
        if (!isPhp && (hasCloser || word is "for" or "while" or "switch"))
        {
            _blocks.Open(new(tag, BlockKind.Refused, closer, new ErrorExpr(tag, [])) { Names = (null, null, "loop") });
        }
    }

    private bool OwnsCode(Span code) => _closersLeaveCode || _blocks.Innermost?.Opener.Start >= code.Start;

    /// <summary>Changes the count of open blocks that are only text, and gives what it was.</summary>
    private int CountQuoted(Span code, string closer, int change)
    {
        var key = (code.Start, _blocks.Innermost, closer);
        _quotedBlocks.TryGetValue(key, out var count);
        _quotedBlocks[key] = Math.Max(0, count + change);
        return count;
    }

    private void PassOver(Span name, string word, string reason)
    {
        if (word.HasAt(0, "end") && Directives.CloserOf(word) is var closer && _blocks.Awaits(closer))
        {
            _blocks.PassOver(name, closer, reason);
        }
    }
}
