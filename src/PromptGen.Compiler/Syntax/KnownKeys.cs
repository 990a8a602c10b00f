namespace PromptGen.Compiler.Syntax;

/// <summary>The keys of front matter that mean something in every syntax.</summary>
internal static class KnownKeys
{
    /// <summary>The keys that say how a prompt is read and checked, and not how it is sent.</summary>
    public static IReadOnlyList<string> ForCompiler { get; } =
    ["parameters", "required", "syntax", "preamble", "examples", "token_budget", "active_version"];

    public static IReadOnlyList<string> All { get; } =
    [
        "description",
        "version",
        "provider",
        "model",
        "models",
        "temperature",
        "max_tokens",
        "top_p",
        "stop",
        "output",
        "output_retries",
        "seed",
        "top_k",
        "frequency_penalty",
        "presence_penalty",
        "stop_sequences",
        "response_format",
        "dimensions",
        .. ForCompiler,
    ];

    private static readonly Dictionary<string, string> ByLetters = All.ToDictionary(Letters);

    /// <summary>The key that differs from this one at most in letter case and in what stands between its words.</summary>
    public static string? InAnySpelling(string key) => ByLetters.TryGetValue(Letters(key), out var known) ? known : null;

    /// <summary>
    /// <c>maxTokens</c>, <c>Max-Tokens</c> and <c>max_tokens</c> all give <c>maxtokens</c>. A leading mark, which turns a key off, stays.
    /// </summary>
    public static string Letters(string key) =>
        new([.. key.Where((c, index) => index == 0 || c is not ('_' or '-' or ' ')).Select(char.ToLowerInvariant)]);
}
