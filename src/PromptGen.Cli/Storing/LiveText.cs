namespace PromptGen.Cli.Storing;

internal static class LiveText
{
    /// <summary>Such as <c>revision 3 (10%), compiled (90%)</c>.</summary>
    public static string Describe(PromptStatus status)
    {
        var total = status.Live.Sum(share => (double)share.Weight);
        return status.Live switch
        {
            [] => "nothing",
            [var only] => $"{only.Variant}",
            var shares => string.Join(
                ", ",
                shares.Select(share => FormattableString.Invariant($"{share.Variant} ({100 * share.Weight / total:0.#}%)"))
            ),
        };
    }
}
