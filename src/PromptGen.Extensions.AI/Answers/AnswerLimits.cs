namespace PromptGen.Answers;

/// <summary>What keeps repair linear, and its memory and stack small.</summary>
internal static class AnswerLimits
{
    public const int Length = 4 * 1024 * 1024;

    public const int Depth = 64;

    /// <summary>The values in one response that could each be the answer.</summary>
    public const int Attempts = 100;

    /// <summary>How often, on average, the search for JSON may read each character.</summary>
    public const int Passes = 16;
}
