namespace PromptGen;

/// <summary>A prompt's text was refused. The message lists the diagnostics, one to a line.</summary>
public sealed class PromptCheckException : Exception
{
    private const int MostListed = 100;

    internal PromptCheckException(IReadOnlyList<PromptDiagnostic> diagnostics)
        : base(Describe(diagnostics)) => Diagnostics = diagnostics;

    /// <summary>The errors in reading order, and then any warnings.</summary>
    public IReadOnlyList<PromptDiagnostic> Diagnostics { get; }

    private static string Describe(IReadOnlyList<PromptDiagnostic> diagnostics)
    {
        var more = diagnostics.Count > MostListed ? $"\nand {diagnostics.Count - MostListed} more." : "";
        return $"The prompt has errors.\n{string.Join('\n', diagnostics.Take(MostListed))}{more}";
    }
}
