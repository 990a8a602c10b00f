namespace PromptGen.Compiler.Text;

/// <summary>The sizes past which a prompt is refused, so that no input can stall or crash the user's compiler.</summary>
internal static class Limits
{
    public const int FileBytes = 8 * 1024 * 1024;
    public const int PromptCharacters = 32 * 1024 * 1024;
    public const int RenderedCharacters = 2 * PromptCharacters;
    public const int Nodes = 1_000_000;
    public const int ScriptStatements = 10_000;
    public const int Nesting = 100;
    public const int RangeSteps = 1_000_000;
    public const int ExpressionTerms = 1_000;
    public const int NameLength = 200;
    public const int Properties = 10_000;
}
