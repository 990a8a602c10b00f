using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Warns of an <c>@</c> that seems meant as a directive, where it is not plain enough to be read as one.</summary>
internal sealed class DirectiveSlips(ParseContext context, BlockBuilder blocks, DirectiveSpellings spellings)
{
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

    public void Finish(bool hasRoles)
    {
        if (!hasRoles)
        {
            return;
        }

        foreach (var name in _otherRoles)
        {
            var roles = RoleNode.LineRoles.Select(role => "@" + role).Listed("or");
            context.Report(
                Rules.RoleAsText,
                name,
                $"{name.Quoted()} is no role line, so it is sent as text. Write {roles}, or put it in backticks."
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
            _ => (Directives.IsOpener(word) || word is "messages" or "attach" or "json") && call is { } opener && DirectiveSpellings.HasCondition(opener, code),
        };
        if (isMeant)
        {
            context.Report(
                Rules.DirectiveAsText,
                name,
                $"{name.Quoted()} follows a letter or a digit, so it is sent as text. "
                    + "Put a space or '{{-- --}}' before it. To keep it as text, put it in backticks."
            );
        }
    }

    private void CheckRole(Span name, string word)
    {
        var next = _text.At(name.End);
        if (!TagLine.StartsLine(_text, name.Start))
        {
            FormatterMarks.CheckLineStart(name, context);
        }
        else if (next.IsBlank() || next.IsUnspacedLetter() || next is ':' or '\uFF1A' or '{' or '(' or '[')
        {
            context.Report(
                Rules.RoleAsText,
                name,
                $"{name.Quoted()} has text on its line, so it starts no message and is sent as text. "
                    + $"Give '@{word}' a line of its own. {Directives.Escape(word)}"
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
        else if (
            call is null
            && FormOf(word) is { } form
            && (RestOfLine.LacksBrackets(name) || (word == "elseif" && spellings.CanDivide(word, null)))
        )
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
        var rest = RestOfLine.After(name);
        if (!TagLine.StartsLine(_text, name.Start))
        {
            if (MeldReader.HasUsualForm(name, word))
            {
                FormatterMarks.CheckLineStart(name.To(rest), context);
            }
        }
        else if (word == "embed" && RestOfLine.IsPath(rest))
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
        else if (isAlone || call is not null || _text.HasAt(name.End, " ["))
        {
            var meant = Directives.Usual.FirstOrDefault(usual => IsSlip(name, word, usual, call));
            if (meant is not null)
            {
                Report(name, null, $"is no directive, so it is sent as text. Did you mean '@{meant}'?");
            }
        }
    }

    // '@elsewhere' and '@elsevier' are words, unless they stand on the line of an '@if'.
    private bool IsGluedElse(Span name, string word, DirectiveCall? call)
    {
        var start = blocks.Innermost?.Opener.End ?? 0;
        var sharesLine = name.Start - start < RestOfLine.Longest && _text.Find("\n", start, name.Start) < 0;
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
"attach" => "'@attach($photo)'",
            "include" => "@include('name')",
            _ => null,
        };

    private void Report(Span name, string? word, string problem)
    {
        var escape = word is null ? "To keep it as text, put it in backticks." : Directives.Escape(name.Text[1..]);
        context.Report(Rules.DirectiveAsText, name, $"{name.Quoted()} {problem} {escape}");
    }
}
