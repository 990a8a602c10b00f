namespace PromptGen.Compiler.Diagnostics;

internal static partial class Rules
{
    public static readonly Rule NoPlaceholder = Error(1201, "Braces hold no placeholder");
    public static readonly Rule InvalidDirective = Error(1202, "A directive cannot be read");
    public static readonly Rule UnsupportedMeld = Error(1203, "A part of Meld that is not supported");
    public static readonly Rule MissingSection = Error(1204, "Section not found");
    public static readonly Rule EmbeddedWhole = Warning(1205, "A file without the section is embedded whole");
    public static readonly Rule ErbTagInMarkdown = Warning(1401, "An ERB tag is sent as text");
}
