using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Warns of an <c>@</c> that seems meant as a directive, where it is not plain enough to be read as one.</summary>
internal sealed class DirectiveSlips(ParseContext context, BlockBuilder blocks, DirectiveSpellings spellings)
{
    private const int LongestRest = 300;

    private readonly string _text = context.File.Text;

    // Lines such as '@human', which are handles in a file that has no role lines.
    private readonly List<Span> _otherRoles = [];

    /// <summary>Checks a word that was left as text.</summary>
    public void CheckText(AtWord typed, Span? code)
    {
        var (name, word, isGlued) = typed.Loosely();
        if (typed.IsEscape || word.Length == 0 || (Directives.IsLongerName(name) && !_text[name.End + 1].IsUnspacedLetter()))
        {
            return;
        }

        if (isGlued)
        {
            CheckGlued(name, word, code);
        }
        else if (code is not null)
        {
            return;
        }
        else if (RoleNode.LineRoles.Contains(word))
        {
            CheckRole(name, word);
        }
        else if (Directives.IsKnown(word, isInCode: false))
        {
            CheckKnown(name, word);
        }
        else
        {
            CheckUnknown(name, word);
        }
    }

    /// <summary>Checks what follows a directive that was read with no condition.</summary>
    public void CheckRest(AtWord directive)
    {
        var (name, word, _) = directive;
        var isJump = word is "break" or "continue";
        var call = DirectiveCall.After(name);
        if (!(isJump ? call is null : word == "else" || Directives.IsCloser(word)))
        {
            return;
        }

        var rest = RestOfLine(name);
        var next = rest with { End = _text.SkipWord(rest.Start) };
        var hasIf = next.Text.ToLowerInvariant() is "if" or "unless" && (isJump || word == "else");
        var isCondition = hasIf
            ? next.End == rest.End
                || LacksBrackets(name.To(next))
                || (DirectiveCall.After(next) is { } test && DirectiveSpellings.HasCondition(test, null))
            : (call is { HasVariable: true } && (word == "else" || TagLine.Around(call.Value.Tag) is not null))
                || (isJump && StartsWithVariable(rest));
        if (isCondition)
        {
            var cure =
                isJump ? $"Write '@{word}($condition)'."
                : word == "else" ? "Write '@elseif($condition)', or start the text on the next line."
                : "Remove it.";
            context.Report(
                Rules.DirectiveAsText,
                name.To(rest),
                $"This is read as {name.Quoted()} with no condition, so {rest.Quoted()} is text. {cure}"
            );
        }
    }

    public void Finish(bool hasRoles)
    {
        foreach (var name in hasRoles ? _otherRoles : [])
        {
            context.Report(
                Rules.RoleAsText,
                name,
                $"{name.Quoted()} is no role line, so it is sent as text. Write {RoleNode.LineRoles.Select(role => "@" + role).Listed("or")}, or put it in backticks."
            );
        }
    }

    private void CheckGlued(Span name, string word, Span? code)
    {
        var call = DirectiveCall.After(name);
        var isMeant = word switch
        {
            "else" or "elseif" or "empty" when spellings.CanDivide(word, code) => true,
            "break" or "continue" => code is null && blocks.IsInLoop,
            "include" => code is null && call is { StartsWithString: true },
            _ => (Directives.IsOpener(word) || word == "messages") && call is { } opener && DirectiveSpellings.HasCondition(opener, code),
        };
        if (isMeant)
        {
            context.Report(
                Rules.DirectiveAsText,
                name,
                $"{name.Quoted()} follows a letter or a digit, so it is sent as text. Put a space or '{{{{-- --}}}}' before it. To keep it as text, put it in backticks."
            );
        }
    }

    private void CheckRole(Span name, string word)
    {
        if (!TagLine.StartsLine(_text, name.Start))
        {
            FormatterMarks.CheckLineStart(name, context);
        }
        else if (
            _text.At(name.End).IsBlank()
            || _text.At(name.End).IsUnspacedLetter()
            || _text.At(name.End) is ':' or '\uFF1A' or '{' or '(' or '['
        )
        {
            context.Report(
                Rules.RoleAsText,
                name,
                $"{name.Quoted()} has text on its line, so it starts no message and is sent as text. Give '@{word}' a line of its own. {Directives.Escape(word)}"
            );
        }
    }

    private void CheckKnown(Span name, string word)
    {
        var call = DirectiveCall.After(name);
        var isAlone = TagLine.LooselyAround(name, TagLine.ColonsAndSemicolons) is not null;
        if (Directives.IsMeld(word))
        {
            CheckMeld(name, word);
        }
        else if (call is { HasVariable: true } && Directives.CureFor(word) is { } cure)
        {
            Report(name, word, $"is sent as text, since a prompt runs no code. {cure}");
        }
        else if (call is null && FormOf(word) is { } form && (LacksBrackets(name) || (word == "elseif" && spellings.CanDivide(word, null))))
        {
            Report(name, word, $"has no brackets, so it is sent as text. Write {form}.");
        }
        else if ((word == "elseif" && call is { HasVariable: true }) || (isAlone && (word == "else" || Directives.IsCloser(word))))
        {
            Report(name, word, $"belongs to no open block, so it is sent as text. Write '@{word}' inside its block, or remove it.");
        }
    }

    private void CheckMeld(Span name, string word)
    {
        var rest = RestOfLine(name);
        if (!TagLine.StartsLine(_text, name.Start))
        {
            if (MeldReader.HasUsualForm(name, word))
            {
                FormatterMarks.CheckLineStart(name.To(rest), context);
            }
        }
        else if (word == "embed" && IsPath(rest))
        {
            Report(name, word, "has no brackets, so it is sent as text. Write '@embed [path]'.");
        }
    }

    private void CheckUnknown(Span name, string word)
    {
        var call = DirectiveCall.After(name);
        var isAlone = TagLine.LooselyAround(name, TagLine.ColonsAndSemicolons) is not null;
        if (isAlone && word is "human" or "ai" or "bot" or "model" or "tool" or "function")
        {
            _otherRoles.Add(name);
        }
        else if (word.HasAt(0, "else") && spellings.CanDivide("else", null) && IsGluedElse(name, word, call))
        {
            Report(
                name,
                null,
                "is no directive, so it is sent as text. Put a space or '{{-- --}}' after '@else', or write '@elseif($condition)'."
            );
        }
        else if (
            (isAlone || call is not null || _text.HasAt(name.End, " ["))
            && Directives.Usual.FirstOrDefault(usual => IsSlip(name, word, usual, call)) is { } meant
        )
        {
            Report(name, null, $"is no directive, so it is sent as text. Did you mean '@{meant}'?");
        }
    }

    // '@elsewhere' and '@elsevier' are words, unless they stand on the line of an '@if'.
    private bool IsGluedElse(Span name, string word, DirectiveCall? call)
    {
        var start = blocks.Innermost?.Opener.End ?? 0;
        var sharesLine = name.Start - start < LongestRest && _text.Find("\n", start, name.Start) < 0;
        return char.IsUpper(_text[name.Start + "@else".Length])
            || call is { HasVariable: true }
            || (sharesLine && word is not ("elsewhere" or "elsevier"));
    }

    // '@users' and '@assistant2' are handles.
    private bool IsSlip(Span name, string word, string usual, DirectiveCall? call) =>
        Spelling.IsSlipOf(word, usual)
        && usual switch
        {
            "include" => call is { StartsWithString: true },
            "embed" => MeldReader.HasUsualForm(name, usual) && TagLine.StartsLine(_text, name.Start),
            _ when call is { } test => test.HasVariable,
            "else" => spellings.CanDivide(usual, null),
            "break" or "continue" => blocks.IsInLoop,
            _ => RoleNode.LineRoles.Contains(usual) && !word.HasAt(0, usual) && (usual != "user" || word is "usr" or "uesr" or "usre"),
        };

    private static string? FormOf(string word) =>
        word switch
        {
            "if" or "elseif" or "unless" or "isset" => $"'@{word}($condition)'",
            "foreach" or "forelse" => $"'@{word}($items as $item)'",
            "messages" => "'@messages($history)'",
            "include" => "@include('name')",
            _ => null,
        };

    // Sass writes '@if $x {' and '@include mixin;'.
    private bool LacksBrackets(Span name)
    {
        var rest = RestOfLine(name);
        if (
            rest.Start == rest.End
            || _text[rest.End - 1] == '{'
            || _text.Find(" { ", rest.Start, rest.End) >= 0
            || _text[rest.Start] == '('
        )
        {
            return false;
        }

        var startsLine = TagLine.StartsLine(_text, name.Start);
        if (name.Text.EqualsIgnoringCase("@include"))
        {
            return _text[rest.Start] is '\'' or '"' || (startsLine && IsPath(rest));
        }

        if (StartsWithVariable(rest) || _text[rest.Start] == '\uFF08')
        {
            return true;
        }

        var condition = _text[rest.End - 1] == ':' ? rest with { End = rest.End - 1 } : rest;
        return startsLine
            && (ExpressionParser.Parse(condition, Php.Dialect, []) is not ErrorExpr || LoopHeader.Read(condition).Item is not null);
    }

    private bool StartsWithVariable(Span rest)
    {
        var start = _text.At(rest.Start) is '!' or '[' ? rest.Start + 1 : rest.Start;
        return _text.At(start) == '$' && _text.SkipName(start + 1, rest.End) > start + 1;
    }

    private static bool IsPath(Span rest)
    {
        var path = rest.Text.Split(' ')[0].Trim('[', ']', '<', '>', '\u2018', '\u2019', '\u201C', '\u201D');
        return Paths.Extension(path) is ['.', _, ..] extension && extension.Skip(1).All(char.IsLetterOrDigit) && !path.Contains('(');
    }

    private Span RestOfLine(Span name)
    {
        var limit = Math.Min(name.End + LongestRest, _text.Length);
        var end = _text.Find("\n", name.End, limit);
        return context.File.Span(name.End, end < 0 ? limit : end).Trim();
    }

    private void Report(Span name, string? word, string problem) =>
        context.Report(
            Rules.DirectiveAsText,
            name,
            $"{name.Quoted()} {problem} " + (word is null ? "To keep it as text, put it in backticks." : Directives.Escape(name.Text[1..]))
        );
}
