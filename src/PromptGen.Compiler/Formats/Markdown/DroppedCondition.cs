using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Warns of a condition that is sent as text, because the directive before it was read with none.</summary>
internal static class DroppedCondition
{
    public static void Check(AtWord directive, ParseContext context)
    {
        var (name, word, _) = directive;
        var isJump = word is "break" or "continue";
        var call = DirectiveCall.After(name);
        var isBare = isJump ? call is null : word == "else" || Directives.IsCloser(word);
        if (!isBare)
        {
            return;
        }

        var rest = RestOfLine.After(name);
        var next = rest with { End = name.File.Text.SkipWord(rest.Start) };
        var hasIf = next.Text.ToLowerInvariant() is "if" or "unless" && (isJump || word == "else");
        var isCondition = hasIf
            ? IsWordedCondition(name, next, rest)
            : IsCallCondition(word, call) || (isJump && RestOfLine.StartsWithVariable(rest));
        if (isCondition)
        {
            var cure = word switch
            {
                "break" or "continue" => $"Write '@{word}($condition)'.",
                "else" => "Write '@elseif($condition)', or start the text on the next line.",
                _ => "Remove it.",
            };
            context.Report(
                Rules.DirectiveAsText,
                name.To(rest),
                $"This is read as {name.Quoted()} with no condition, so {rest.Quoted()} is text. {cure}"
            );
        }
    }

    private static bool IsWordedCondition(Span name, Span keyword, Span rest)
    {
        if (keyword.End == rest.End || RestOfLine.LacksBrackets(name.To(keyword)))
        {
            return true;
        }

        return DirectiveCall.After(keyword) is { } test && DirectiveSpellings.HasCondition(test, null);
    }

    private static bool IsCallCondition(string word, DirectiveCall? call) =>
        call is { HasVariable: true } test && (word == "else" || TagLine.Around(test.Tag) is not null);
}
