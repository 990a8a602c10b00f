using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Says why a line is no statement of a prompt.</summary>
internal static class StatementFaults
{
    private static readonly string[] Keywords =
    [
        "if",
        "elif",
        "else",
        "for",
        "break",
        "@state",
        "@messages",
        .. RoleNode.LineRoles.Select(role => "@" + role),
    ];

    private static readonly string[] ScriptKeywords = [.. Keywords, "while", "@effect", "@memory"];
    private static readonly string[] OfferedInScripts = [.. ScriptKeywords, AwaitAll.Word];

    /// <summary>Notes, for an editor, the words that may start a statement.</summary>
    public static void Offer(Span line, string word, bool isScript)
    {
        var length = line.File.Text.HasAt(line.Start, AwaitAll.Word) ? AwaitAll.Word.Length : word.Length;
        (line with { End = line.Start + length }).Offer(WordKind.Directive, isScript ? OfferedInScripts : Keywords);
    }

    public static void Report(Span span, string word, bool isAlone, ParseContext context, bool isScript)
    {
        switch (word)
        {
            case "break" when isAlone:
                context.Report(Rules.Stray, span, "'break' is not inside a loop. Indent it under a 'for', or remove it.");
                break;
            case "elif" or "else":
                context.Report(
                    Rules.Stray,
                    span,
                    $"This '{word}' follows no 'if' at the same indentation. Line it up with its 'if', before any 'else'."
                );
                break;
            case "@await" or "@await_all" or "@awaitall" when isScript:
                context.Report(Rules.NoStatement, span, $"{span.Quoted()} is no statement. Write '{AwaitAll.Word}' alone on its line.");
                break;
            case "while"
            or "@effect"
            or "@memory"
            or "import"
            or "from" when !isScript && (word != "from" || span.Text.Contains(" import ")):
                var keyword = word == "from" ? "import" : word;
                context.Report(
                    Rules.AgentStatement,
                    span,
                    $"'{keyword}' belongs to agent scripts (.mgx), and a prompt runs no code. Do this in C#, and pass the result in."
                );
                break;
            default:
                context.Report(
                    Rules.NoStatement,
                    span,
                    $"{span.Quoted()} is no statement. {Advice(span, word, isScript ? ScriptKeywords : Keywords)}"
                );
                break;
        }
    }

    private static string Advice(Span span, string word, string[] keywords)
    {
        var mayBeMisspelt = word.Length >= 2 && !keywords.Contains(word) && (word[0] == '@' || span.File.Text[span.End - 1] == ':');
        return mayBeMisspelt
            ? Spelling.Suggest(word, keywords, "Put text between '<<' and '>>'.")
            : "Put text between '<<' and '>>', and a comment after '//'.";
    }
}
