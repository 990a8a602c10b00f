namespace PromptGen.Compiler.Diagnostics;

internal static partial class Rules
{
    public static readonly Rule ErbTagInMarkdown = Warning(1401, "An ERB tag in a Markdown file");
}
