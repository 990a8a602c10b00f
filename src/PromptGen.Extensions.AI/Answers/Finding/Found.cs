using PromptGen.Answers.Syntax;

namespace PromptGen.Answers.Finding;

/// <summary>Something in a response that is JSON, or was meant to be.</summary>
/// <param name="Value">The value, or null if it is broken.</param>
/// <param name="Source">Its text.</param>
/// <param name="Lead">The prose since the value before it, without reasoning.</param>
internal sealed record Found(Node? Value, ReadOnlyMemory<char> Source, string Lead)
{
    public Fault? Fault { get; init; }

    public AnswerRepairs Repairs { get; init; }

    /// <summary>It is broken, and its brackets never close.</summary>
    public bool IsUnclosed { get; init; }

    /// <summary>The prose up to the next value, without reasoning.</summary>
    public string Trail { get; set; } = "";
}
