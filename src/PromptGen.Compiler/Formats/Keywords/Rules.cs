namespace PromptGen.Compiler.Diagnostics;

internal static partial class Rules
{
    public static readonly Rule InvalidKeywordPath = Error(1501, "Keywords cannot choose a file");
    public static readonly Rule CommentIsDirective = Warning(1502, "A comment in code is read as a directive");
}
