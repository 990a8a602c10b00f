using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads Blade's directives. Each has a case in <see cref="Read"/>, and its word in <see cref="Directives"/>.</summary>
internal sealed class DirectiveReader(
    ParseContext context,
    BlockBuilder blocks,
    TagCutter cutter,
    Finder finder,
    MeldConstants constants,
    bool closersLeaveCode
)
{
    private readonly DirectiveArguments _arguments = new(context);
    private readonly CodeDirectives _codeDirectives = new(context, blocks, cutter, finder);

    // How many blocks that are only text are open, for each piece of code, real block around them and closer.
    private readonly Dictionary<(int Code, Block? Owner, string Closer), int> _quotedBlocks = [];

    public void Read(Span name, string word, Span? code)
    {
        var call = DirectiveCall.At(name, context.SkipSpacesBefore('(', name));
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
            case ['e', 'n', 'd', ..] when blocks.Awaits("@" + word):
                ReadCloser(name, word, code);
                break;
            case "break" or "continue":
                ReadJump(name, word, call, code);
                break;
            case "include" when call is { } include && (code is null || include.StartsWithString):
                ReadInclude(include);
                break;
            case "messages" when call is { } messages:
                var splice = new SpliceNode(messages.Tag, SpliceKind.Messages, _arguments.ParseOne(messages));
                cutter.StartMessage(splice, context.ClaimLine(messages.Tag, TagLine.Semicolons));
                break;
            case "json" when call is { } json && (json.HasVariable || (code is null && json.StartsWithString)):
                cutter.Cut(json.Tag);
                blocks.Add(new PrintNode(json.Tag, new CallExpr(json.Tag, Functions.Json, [_arguments.ParseOne(json)])));
                break;
            case "attach" when call is { HasVariable: true } attach && context.TryCorrect(attach.Tag, "It would be an attachment."):
                cutter.Cut(attach.Tag);
                blocks.Add(new AttachNode(attach.Tag, _arguments.ParseOne(attach)));
                break;
            case var _ when Directives.CureFor(word) is { } cure:
                _codeDirectives.Refuse(name, call, code, cure);
                break;
        }
    }

    /// <summary>Notes why a closer that a block awaits was left as text.</summary>
    public void PassOver(Span name, string word, string reason)
    {
        if (!word.HasAt(0, "end"))
        {
            return;
        }

        var closer = Directives.CloserOf(word);
        if (blocks.Awaits(closer))
        {
            blocks.PassOver(name, closer, reason);
        }
    }

    private void ReadInclude(DirectiveCall call)
    {
        var line = context.ClaimLine(call.Tag, TagLine.Semicolons);
        cutter.Cut(line ?? call.Tag);
        var endsLine = line is { } taken && context.File.Text[taken.End - 1] == '\n';
        blocks.Add(MarkdownInclude.Read(call.Tag, _arguments.ParseList(call), endsLine, constants, context));
    }

    private void ReadOpener(DirectiveCall call, string word, Span? code)
    {
        var closer = Directives.CloserOf(word);
        if (code is { } sample && !call.HasVariable)
        {
            ChangeQuotedCount(sample, closer, 1);
            return;
        }

        cutter.CutTag(call.Tag, TagLine.ColonsAndSemicolons);
        var isLoop = word is "foreach" or "forelse";
        var (key, item, source) = isLoop ? LoopHeader.Read(call.Argument) : default;
        var subject = word switch
        {
            "if" => _arguments.ParseOne(call),
            "unless" or "empty" => CallExpr.Not(call.Argument, _arguments.ParseOne(call)),
            "isset" => _arguments.ParseAllSet(call),
            _ => source is { } items ? _arguments.ParseOne(call with { Argument = items }) : _arguments.ReportLoop(call, word),
        };
        var kind = word switch
        {
            "foreach" => BlockKind.Loop,
            "forelse" => BlockKind.LoopOrElse,
            _ => BlockKind.Condition,
        };
        var block = new Block(call.Tag, kind, closer, subject)
        {
            UsualCloser = "@end" + word,
            Names = (key, item, "loop"),

            // Prose, such as "@if (you like)", has had its error.
            NeedsCloser = call.HasVariable || !IsUnreadable(subject),
        };
        blocks.Open(block);
    }

    private static bool IsUnreadable(Expr subject) => subject is ErrorExpr or CallExpr { Arguments: [ErrorExpr] };

    private void ReadDivider(Span name, string word, DirectiveCall? call, Span? code)
    {
        var (kind, closer, opener) =
            word == "empty" ? (BlockKind.LoopOrElse, "@endforelse", "@forelse") : (BlockKind.Condition, "@endif", "@if");
        var fits = blocks.Innermost?.Kind == kind;
        var isText = code is { } sample
            ? !fits || !OwnsCode(sample) || QuotedCount(sample, closer) > 0
            : !fits && Directives.IsLongerName(name);
        if (isText)
        {
            return;
        }

        var tag = call?.Tag ?? name;
        cutter.CutTag(tag, TagLine.ColonsAndSemicolons);
        var condition = call is { } test ? _arguments.ParseOne(test) : null;
        blocks.Divide(tag, kind, closer, condition, $"Put it between '{opener}(...)' and '{closer}'. {Directives.Escape(word)}");
    }

    private void ReadCloser(Span name, string word, Span? code)
    {
        var closer = Directives.CloserOf(word);
        if (code is { } sample)
        {
            var isQuoted = QuotedCount(sample, closer) > 0 && !closersLeaveCode;
            ChangeQuotedCount(sample, closer, -1);
            if (isQuoted || !OwnsCode(sample) || !blocks.Awaits(closer))
            {
                PassOver(name, word, $"because it stands in code. Close the code before it, or add another '@{word}' after the code.");
                return;
            }
        }
        else if (!blocks.Awaits(closer) && Directives.IsLongerName(name))
        {
            return;
        }

        cutter.CutTag(name, TagLine.Semicolons);
        var parentheses = word == "endverbatim" ? "" : "(...)";
        blocks.Close(name, closer, $"Remove it, or open the block with '@{word[3..]}{parentheses}'. {Directives.Escape(word)}");
    }

    private void ReadJump(Span name, string word, DirectiveCall? call, Span? code)
    {
        var isText = code is { } sample
            ? !blocks.IsInLoop || !(OwnsCode(sample) || call is { HasVariable: true })
            : !blocks.IsInLoop && Directives.IsLongerName(name);
        if (isText)
        {
            return;
        }

        var jump = new JumpNode(call?.Tag ?? name, IsBreak: word == "break");
        cutter.CutTag(jump.Span, TagLine.Semicolons);
        if (!blocks.IsInLoop)
        {
            context.Report(
                Rules.Stray,
                jump.Span,
                $"'@{word}' is inside no loop of this file. Put it between '@foreach(...)' and '@endforeach'. {Directives.Escape(word)}"
            );
            var argument = call?.Argument ?? name with { Start = name.End };
            blocks.Add(RefusedCode.Keep(ExpressionParser.Unreadable(argument, Php.Dialect)));
            return;
        }

        var condition = call is { } test ? _arguments.ParseOne(test) : null;
        if (condition is LiteralExpr { Value: long and > 1 })
        {
            context.Report(
                Rules.InvalidDirective,
                jump.Span,
                $"'@{word}' acts on the innermost loop alone. Give each loop its own '@{word}($condition)'."
            );
        }

        blocks.Add(condition is null ? jump : new IfNode(jump.Span, [new(condition, [jump])], []));
    }

    private bool OwnsCode(Span code) => closersLeaveCode || blocks.Innermost?.Opener.Start >= code.Start;

    private int QuotedCount(Span code, string closer) =>
        _quotedBlocks.TryGetValue((code.Start, blocks.Innermost, closer), out var count) ? count : 0;

    private void ChangeQuotedCount(Span code, string closer, int change) =>
        _quotedBlocks[(code.Start, blocks.Innermost, closer)] = Math.Max(0, QuotedCount(code, closer) + change);
}
