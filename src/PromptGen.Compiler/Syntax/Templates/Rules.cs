namespace PromptGen.Compiler.Diagnostics;

internal static partial class Rules
{
    public static readonly Rule NotInSubset = Error(1851, "A part of Liquid, Jinja or Prompty is not read");
}
