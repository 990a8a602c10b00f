namespace PromptGen.Compiler.Tests.Formats.SemanticKernel;

internal static class KernelProject
{
    /// <summary>A project of one function, whose item names the syntax.</summary>
    public static TestProject Of(string template, string config = "{}") =>
        new(("prompts/Fun/Joke/skprompt.txt", template), ("prompts/Fun/Joke/config.json", config))
        {
            Item = item => item with { Syntax = "semantic-kernel" },
        };
}
