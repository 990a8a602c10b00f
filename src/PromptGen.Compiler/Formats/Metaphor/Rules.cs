namespace PromptGen.Compiler.Diagnostics;

internal static partial class Rules
{
    public static readonly Rule WrongIndentation = Error(1301, "Wrong indentation");
    public static readonly Rule EmptyBlock = Error(1302, "A block is empty");
}
