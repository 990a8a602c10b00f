namespace PromptGen.Compiler.Formats.Markdown;

/// <param name="Span">From its first <c>#</c> or word to the end of its last line.</param>
/// <param name="Level">From 1 to 6.</param>
/// <param name="Text">As written, less its marks.</param>
/// <param name="IsUnderlined">It has a line of <c>=</c> or <c>-</c> in place of <c>#</c>.</param>
/// <param name="IsNested">It stands in a quote or a list, so it starts and ends no section.</param>
internal sealed record Heading(Span Span, int Level, string Text, bool IsUnderlined, bool IsNested);

/// <summary>The headings of an embedded file, and the sections that they start.</summary>
internal sealed class Outline
{
    private readonly Dictionary<string, int> _firstNamed = [];

    private Outline(IReadOnlyList<Heading>? headings)
    {
        Headings = headings ?? [];
        IsOverLimit = headings is null;
        for (var i = Headings.Count - 1; i >= 0; i--)
        {
            if (!Headings[i].IsNested)
            {
                _firstNamed[Headings[i].Text] = i;
            }
        }
    }

    public static Outline None { get; } = new([]);

    public IReadOnlyList<Heading> Headings { get; }

    /// <summary>The file is too intricate to be read.</summary>
    public bool IsOverLimit { get; }

    public IEnumerable<string> SectionNames => Headings.Where(heading => !heading.IsNested).Select(heading => heading.Text);

    public static Outline Of(SourceFile file) => file.Cached(typeof(Outline), () => new Outline(HeadingReader.Read(file)));

    /// <summary>The first heading with this text, up to the next of its level or above, less trailing blank lines.</summary>
    public (Span Span, IReadOnlyList<Heading> Headings)? Section(string name)
    {
        if (!_firstNamed.TryGetValue(name, out var first))
        {
            return null;
        }

        var head = Headings[first];
        var next = first + 1;
        while (next < Headings.Count && (Headings[next].IsNested || Headings[next].Level > head.Level))
        {
            next++;
        }

        var file = head.Span.File;
        var text = head.Span.File.Text;
        var end = next < Headings.Count ? Headings[next].Span.Start : text.Length;
        var content = file.Span(head.Span.Start, end).Trim();
        var start = text.LastIndexOf('\n', head.Span.Start) + 1;
        var lines = file.Span(start, Lines.At(text, content.End).Next);
        return (lines, [.. Enumerable.Range(first, next - first).Select(i => Headings[i])]);
    }
}
