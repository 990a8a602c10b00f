using System.Text.RegularExpressions;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Cli.Projects;

/// <summary>Picks a syntax for standard input, which has no extension. <c>--syntax</c> and front matter win over it.</summary>
internal static partial class Sniffer
{
    public static string? SyntaxOf(SourceFile input) =>
        input.Text[(FrontMatter.Find(input)?.BodyStart ?? 0)..] switch
        {
            var body when MetaphorStart().IsMatch(body) => "metaphor",
            var body when MargaritaStart().IsMatch(body) => "margarita",
            _ => "markdown",
        };

    [GeneratedRegex(@"\A(?>\s*#[^\n]*)*\s*(Include:|(Role|Context|Action):[^\n]*\n+[ \t])", RegexOptions.IgnoreCase)]
    private static partial Regex MetaphorStart();

    [GeneratedRegex(@"\A(?>\s*(//|@)[^\n]*)*\s*(<<|\[\[|(if|for) [^\n]*:[ \t]*\n[ \t])")]
    private static partial Regex MargaritaStart();
}
