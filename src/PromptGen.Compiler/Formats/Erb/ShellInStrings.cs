using System.Text.RegularExpressions;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Warns of a shell value in a tag's string, which PM would paste into the Ruby, and which stays text here.</summary>
internal static class ShellInStrings
{
    private static readonly Regex Opener = new(@"\$(\([^)]|\{?[A-Z_](?![a-z]))");

    public static void Check(IEnumerable<Token> tokens, ParseContext context)
    {
        foreach (var token in tokens.Where(token => token.Value is string text && Opener.IsMatch(text)))
        {
            context.Report(
                Rules.SurprisingValue,
                token.Span,
                "Shell values are not expanded inside a tag, so this string is used as it is typed. "
                    + "Move it out of the tag, or pass the value in from C#."
            );
        }
    }
}
