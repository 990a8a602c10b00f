using PromptGen.Compiler.Data;

namespace PromptGen.Compiler.Syntax.Slips;

/// <summary>Warns of PM's and AIA's <c>shell: true</c>.</summary>
internal static class ShellSetting
{
    public static void Check(ParseContext context)
    {
        if (context.FrontMatter.Entry("shell") is { Value: DataScalar { Value: true } } shell)
        {
            context.Report(
                Rules.IgnoredSetting,
                shell.Key.Span.To(shell.Value.Span),
                "'shell: true' has no effect: nothing is expanded, so $NAME and $(command) stay as text. "
                    + "Compute those values in C#, pass them in, and remove this line."
            );
        }
    }
}
