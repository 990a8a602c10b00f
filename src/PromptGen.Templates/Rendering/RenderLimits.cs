namespace PromptGen.Templates;

/// <summary>What one rendering may spend.</summary>
/// <param name="Work">As <see cref="Allowance"/> counts it.</param>
/// <param name="Milliseconds">For the caller's own code, such as a slow function in a loop, whose work cannot be counted.</param>
internal sealed record RenderLimits(long Work, long Milliseconds)
{
    /// <summary>For a text from a database: about two million steps, or sixteen million characters.</summary>
    public static RenderLimits OfRevision { get; } = new(16 * 1024 * 1024, 5_000);

    /// <summary>For a text that the program gives: the twenty million steps that an example has.</summary>
    public static RenderLimits OfTemplate { get; } = new(20L * Limits.Nodes * Allowance.Step, int.MaxValue);
}
