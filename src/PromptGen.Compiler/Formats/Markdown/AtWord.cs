namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>An <c>@</c> with its word.</summary>
/// <param name="Name">As it is typed, with the second <c>@</c> of an escape.</param>
/// <param name="Word">What it stands for.</param>
/// <param name="IsGlued">A letter or a digit stands before it, as in an e-mail address.</param>
internal readonly record struct AtWord(Span Name, string Word, bool IsGlued)
{
    public bool IsEscape => Name.File.Text.At(Name.Start + 1) == '@';

    /// <summary>Only the usual spellings, and Blade's own <c>@elseIf</c>.</summary>
    public static AtWord AsTyped(SourceFile file, int at, bool isGlued)
    {
        var start = at + (file.Text.At(at + 1) == '@' ? 2 : 1);
        var end = file.Text.SkipName(start, file.Text.Length);
        return new(file.Span(at, end), Directives.Normalize(file.Text[start..end]), isGlued);
    }

    /// <summary>Any spelling. Chinese and Japanese set no spaces, so their letters glue nothing.</summary>
    public AtWord Loosely()
    {
        var text = Name.File.Text;
        var start = Name.Start + (IsEscape ? 2 : 1);
        var end = text.SkipWord(start);
        return new(Name with { End = end }, Directives.Meant(text[start..end]), IsGlued && !text[Name.Start - 1].IsUnspacedLetter());
    }
}
