using Microsoft.ML.Tokenizers;

namespace PromptGen.Build;

/// <summary>Counts o200k tokens, offline. The vocabulary loads on first use.</summary>
internal static class TokenCounter
{
    // Byte-pair encoding is quadratic in the length of a word, so a longer run with no word break is counted in pieces.
    private const int LongestRun = 1_000;

    private static readonly Lazy<Tokenizer> Tokenizer = new(() => TiktokenTokenizer.CreateForEncoding("o200k_base"));

    public static int Count(string text)
    {
        var tokens = 0;
        var start = 0;
        var run = 0;
        for (var i = 1; i < text.Length; i++)
        {
            run = char.IsWhiteSpace(text[i]) && !char.IsWhiteSpace(text[i - 1]) ? 0 : run + 1;
            if (run >= LongestRun && !char.IsLowSurrogate(text[i]))
            {
                tokens += Tokenizer.Value.CountTokens(text.AsSpan(start, i - start));
                start = i;
                run = 0;
            }
        }

        return tokens + Tokenizer.Value.CountTokens(text.AsSpan(start));
    }
}
