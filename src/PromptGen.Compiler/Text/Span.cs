namespace PromptGen.Compiler.Text;

/// <summary>A range of a file's text.</summary>
internal readonly record struct Span(SourceFile File, int Start, int End)
{
    public string Text => File.Text.Substring(Start, End - Start);

    public Location Location => File.Locate(Start, End);

    public Span To(Span last) => this with { End = last.End };

    /// <summary>This span less the white space at both ends.</summary>
    public Span Trim()
    {
        var start = Start;
        var end = End;
        while (start < end && char.IsWhiteSpace(File.Text[start]))
        {
            start++;
        }

        while (end > start && char.IsWhiteSpace(File.Text[end - 1]))
        {
            end--;
        }

        return new(File, start, end);
    }

    /// <summary>Names this place in a message about <paramref name="here"/>: "line 3", or "line 3 of a.md".</summary>
    public string SeenFrom(Span here) =>
        $"line {Location.Start.Line + 1}" + (here.File.Path == File.Path ? "" : $" of {Paths.Name(File.Path)}");
}
