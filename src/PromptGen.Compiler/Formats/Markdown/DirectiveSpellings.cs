using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads another spelling of a directive where what stands around it shows that it is one.</summary>
internal sealed class DirectiveSpellings(ParseContext context, BlockBuilder blocks)
{
    private readonly string _text = context.File.Text;

    public Finder InAnyCase { get; } = new(context.Body, StringComparison.OrdinalIgnoreCase);

    /// <param name="typed">The word.</param>
    /// <param name="code">The fenced or inline code that holds it.</param>
    public AtWord Correct(AtWord typed, Span? code)
    {
        var loose = typed.Loosely();
        var meant = loose.IsEscape ? loose : JoinWords(loose);
        if (meant == typed || meant.IsGlued || !Directives.IsKnown(meant.Word, code is not null))
        {
            return typed;
        }

        var isPlain = meant.IsEscape ? IsPlainEscape(meant, code) : IsPlain(meant, code);
        var usual = $"'{(meant.IsEscape ? "@@" : "@")}{meant.Word}'";
        var advice =
            typed.IsGlued || typed.Name.End > meant.Name.End
                ? $"Put a space or '{{{{-- --}}}}' on each side of {usual}."
                : $"Write {usual}.";
        return isPlain && context.TryCorrect(meant.Name, advice) ? meant : typed;
    }

    /// <summary>Whether the innermost block can take a further branch here.</summary>
    public bool CanDivide(string word, Span? code) =>
        blocks.Innermost is { HasElse: false } block
        && block.Kind == (word == "empty" ? BlockKind.LoopOrElse : BlockKind.Condition)
        && block.Opener.Start >= (code?.Start ?? 0);

    /// <summary>Whether the parentheses hold a condition, and not an aside or another language's code.</summary>
    public static bool HasCondition(DirectiveCall call, Span? code) =>
        call.HasVariable || (code is null && call.IsClosed && ExpressionParser.Parse(call.Argument, Php.Dialect, []) is not ErrorExpr);

    private static bool IsAlone(Span tag) => TagLine.LooselyAround(tag, TagLine.ColonsAndSemicolons) is not null;

    // '@else if(' and '@end if'.
    private AtWord JoinWords(AtWord first)
    {
        if (first.Word is not ("else" or "end"))
        {
            return first;
        }

        var start = _text.At(first.Name.End) == '-' ? first.Name.End + 1 : _text.SkipBlanks(first.Name.End, _text.Length);
        var both = first with { Name = first.Name with { End = _text.SkipWord(start) } };
        var joined = first.Word + _text[start..both.Name.End].ToLowerInvariant();
        var isElseIf = joined == "elseif" && HasElseIfCondition(both.Name);
        var isCloser = first.Word == "end" && Directives.IsCloser(joined);
        return isElseIf || isCloser ? both with { Word = joined } : first;
    }

    private bool HasElseIfCondition(Span name)
    {
        if (DirectiveCall.After(name) is not { } call)
        {
            return false;
        }

        return call.HasVariable || (HasCondition(call, null) && (IsAlone(call.Tag) || _text[name.End] == '('));
    }

    private bool IsPlainEscape(AtWord meant, Span? code) =>
        DirectiveCall.After(meant.Name) is not null
        || (code is null && (TagLine.StartsLine(_text, meant.Name.Start) || meant.Word is "else" or "endif"));

    private bool IsPlain(AtWord meant, Span? code)
    {
        var (name, word, _) = meant;
        var call = DirectiveCall.After(name);
        var isWhole = !Directives.IsLongerName(name) || _text[name.End + 1].IsUnspacedLetter();
        var isLowerCase = name.Text.HasAt(1, word);
        return word switch
        {
            _ when Directives.IsOpener(word) && call is { } opener => opener.HasVariable
                || (HasCondition(opener, code) && IsClosed(word, name)),
            "elseif" => call is { } test && CanDivide(word, code) && HasCondition(test, code),
            "else" or "empty" => isWhole && CanDivide(word, code),
            "break" or "continue" => isWhole
                && blocks.IsInLoop
                && (call is { HasVariable: true } || (code is null && (isLowerCase || IsAlone(name)))),
            "include" => call is { StartsWithString: true } && (code is null || isLowerCase),
            "attach" or "json" => call is { HasVariable: true } && (code is null || isLowerCase),
"messages" => call is { } messages && (messages.HasVariable || IsAlone(messages.Tag)),
            "verbatim" => code is null && IsClosed(word, name),
            "embed" or "text" or "path" => TagLine.StartsLine(_text, name.Start) && MeldReader.HasUsualForm(name, word),
            _ when Directives.IsCloser(word) => isWhole && blocks.Awaits(Directives.CloserOf(word)),
            _ => RoleNode.LineRoles.Contains(word) && IsAlone(name),
        };
    }

    private bool IsClosed(string word, Span name) =>
        InAnyCase.Next("@end" + word, name.End) >= 0 || InAnyCase.Next("@end " + word, name.End) >= 0;
}
