namespace PromptGen.Shared;

/// <summary>Liquid's rules for text, where they differ from those of the built-in functions.</summary>
internal static class LiquidText
{
    /// <summary>Writes the text or, if it is too long, its start and the whole of <paramref name="ending"/>.</summary>
    public static void WriteShortened<TSink>(ref TSink output, scoped ReadOnlySpan<char> text, int length, scoped ReadOnlySpan<char> ending)
        where TSink : struct, ITextSink
    {
        if (text.Length <= Math.Max(length, 0))
        {
            output.WriteSpan(text);
            return;
        }

        var kept = Math.Max(length, ending.Length) - ending.Length;
        var splitsPair = kept > 0 && char.IsLowSurrogate(text[kept]);
        output.WriteSpan(text.Slice(0, splitsPair ? kept - 1 : kept));
        output.WriteSpan(ending);
    }
}
