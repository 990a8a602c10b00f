namespace PromptGen.Cli.Lsp.Features;

internal static class KeywordCase
{
    /// <summary>The name in capitals, so that <c>userName</c> gives <c>USER_NAME</c> and the same property.</summary>
    public static string Of(string name) =>
        string.Concat(name.Select((c, i) => char.IsUpper(c) && char.IsLower(name.At(i - 1)) ? $"_{c}" : $"{char.ToUpperInvariant(c)}"));
}
