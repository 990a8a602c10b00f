using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Interpreting;

/// <summary>Answers the doubts that one rendering meets, each in one way throughout, and keeps the answers.</summary>
/// <param name="known">Gives the answer where there is one. Otherwise the look of the value decides.</param>
internal sealed class Guesses(Func<Doubt, bool?>? known = null)
{
    /// <summary>
    /// Takes each scalar for what YAML makes of it, and knows no member that the data lacks.
    /// Examples that pass this way must keep building.
    /// </summary>
    public bool IsNaive { get; init; }

    public Dictionary<Doubt, bool> Made { get; } = [];

    public bool Decide(Doubt doubt, bool isLikely)
    {
        if (!Made.TryGetValue(doubt, out var answer))
        {
            answer = known?.Invoke(doubt) ?? isLikely;
            Made[doubt] = answer;
        }

        return answer;
    }
}
