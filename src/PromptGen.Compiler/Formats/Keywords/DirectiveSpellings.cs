using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>Any <c>//word</c> is a directive that nothing runs, so a misspelt include or setting would vanish with no sign.</summary>
internal static class DirectiveSpellings
{
    public static readonly string[] Usual = ["include", "import", "model", "temperature", "config"];

    /// <summary>The directive's name, in lower case where it plainly is one of ours. It warns of one that nearly is.</summary>
    public static string Correct(Span name, Span arguments, bool followsSpace, ParseContext context)
    {
        var typed = name.Text;
        var lower = typed.TrimEnd(':').ToLowerInvariant();
        var meant = SettingLine.IsSetting(lower) ? lower : Array.Find(Usual, usual => Means(lower, usual));
        if (meant is null || (typed == meant && !followsSpace) || !Suits(meant, arguments.Text))
        {
            return typed;
        }

        if (lower == meant && !followsSpace)
        {
            return context.TryCorrect(name, $"Write '//{meant}'.") ? meant : typed;
        }

        // '// model x' is how people turn a setting off.
        if (lower != meant)
        {
            context.Report(
                Rules.DirectiveAsText,
                name,
                $"{typed.Quoted()} is a directive that nothing runs, so this line is left out. Did you mean '//{meant}'?"
            );
        }

        return typed;
    }

    private static bool Means(string lower, string usual) =>
        lower == usual || (lower != "mode" && !lower.HasAt(0, usual) && Spelling.IsSlipOf(lower, usual));

    // A sentence after the word is a comment.
    private static bool Suits(string directive, string arguments) =>
        directive switch
        {
            "include" or "import" => Paths.Extension(arguments).Length > 1
                && arguments.Count(c => c == ' ') <= arguments.Count(c => c == '['),
            "config" => arguments.Contains('='),
            _ => arguments.TrimStart('=', ':', ' ') is { Length: > 0 } value && !value.Contains(' '),
        };
}
