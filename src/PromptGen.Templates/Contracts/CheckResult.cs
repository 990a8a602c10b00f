namespace PromptGen;

/// <summary>What became of a text that was checked.</summary>
/// <param name="Prompt">Null where there is an error.</param>
/// <param name="Diagnostics">The errors in reading order, and then the warnings.</param>
internal sealed record CheckResult<T>(T? Prompt, IReadOnlyList<PromptDiagnostic> Diagnostics)
    where T : class
{
    /// <exception cref="PromptCheckException">There is an error.</exception>
    public T OrThrow() => Prompt ?? throw new PromptCheckException(Diagnostics);
}
