namespace PromptGen.Compiler.Diagnostics;

internal static partial class Rules
{
    public static readonly Rule NoStatement = Error(1101, "A line is no statement");
    public static readonly Rule AgentStatement = Error(1102, "A statement of agent scripts");
    public static readonly Rule NothingIndented = Warning(1103, "Nothing is indented under a statement");
    public static readonly Rule BlockRunsOn = Warning(1104, "A text block runs on");
    public static readonly Rule InvalidEffect = Error(1105, "An effect cannot be read");
    public static readonly Rule InvalidLiteral = Error(1106, "A literal cannot be read");
}
