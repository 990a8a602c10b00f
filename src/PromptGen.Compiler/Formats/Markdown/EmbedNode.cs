using System.Text;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary><c>@embed [path # Section] as ## under Title</c>: a file's text, which is not parsed.</summary>
internal sealed record EmbedNode(Span Span, FileReference Reference) : FileNode(Span, Reference)
{
    private const int DeepestHeading = 6;

    private static readonly string[] MarkdownExtensions = [".md", ".markdown", ".mdown", ".mkd", ".mdx", ".meld", ".mld"];

    public override bool IsTemplate => false;

    public (Span Span, string Name)? Section { get; init; }

    /// <summary>How many levels to add to each heading.</summary>
    public int Shift { get; init; }

    public string? Title { get; init; }

    public override IReadOnlyList<Node> Expand(IReadOnlyList<LinkedFile> files, DiagnosticBag diagnostics)
    {
        var file = files[0].File;
        var path = files[0].ProjectPath;
        var outline = Section is null && Shift == 0 ? Outline.None : Outline.Of(file);
        if (outline.IsOverLimit)
        {
            diagnostics.Add(
                Rules.Limit,
                Reference.Span,
                $"{path.Quoted()} passes the limit for finding headings: its quotes or lists nest too deeply, "
                    + "or it has too many underlines and link definitions. "
                    + "Split it, or embed it whole and with no 'as'."
            );
            return [new UnlinkedNode(this)];
        }

        var part = (Span: file.Span(0, file.Text.Length), outline.Headings);
        if (Section is var (span, name))
        {
            var found = outline.Section(name);
            if (found is null && Span.IsInMeldFile() && !MarkdownExtensions.Contains(Paths.Extension(file.Path)))
            {
                var problem = $"{path.Quoted()} is not Markdown and has no section {name.Quoted()}, so all of it is embedded.";
                diagnostics.Add(Rules.EmbeddedWhole, span, $"{problem} Remove the section's name, or move that part to a file of its own.");
                return Titled(part.Span, file.Text);
            }

            if (found is not { } section)
            {
                ReportMissing(span, name, path, outline, diagnostics);
                return [new UnlinkedNode(this)];
            }

            part = section;
        }

        return Titled(part.Span, Shift == 0 ? part.Span.Text : Shifted(part.Span, part.Headings));
    }

    private IReadOnlyList<Node> Titled(Span origin, string text)
    {
        var body = new TextNode(origin, text is "" or [.., '\n'] ? text : text + "\n");
        return Title is null ? [body] : [new TextNode(Span, $"## {Title}\n\n"), body];
    }

    private static void ReportMissing(Span span, string name, string path, Outline outline, DiagnosticBag diagnostics)
    {
        if (diagnostics.IsFull)
        {
            return;
        }

        var cure = "It has no headings, so embed it whole.";
        if (outline.SectionNames.Any())
        {
            var suggestion = Spelling.Suggest(name, outline.SectionNames, "Name a heading exactly.");
            cure = $"{suggestion} Its headings are {outline.SectionNames.Listed()}.";
        }

        diagnostics.Add(Rules.MissingSection, span, $"{path.Quoted()} has no section {name.Quoted()}. {cure}");
    }

    private string Shifted(Span span, IReadOnlyList<Heading> headings)
    {
        var text = span.File.Text;
        var result = new StringBuilder();
        var done = span.Start;
        foreach (var heading in headings)
        {
            result.Append(text, done, heading.Span.Start - done).Append('#', Math.Min(heading.Level + Shift, DeepestHeading));

            // An underline can spell only two levels.
            result.Append(heading.IsUnderlined ? " " + heading.Text : "");
            done = heading.IsUnderlined ? heading.Span.End : heading.Span.Start + heading.Level;
        }

        return result.Append(text, done, Math.Max(0, span.End - done)).ToString();
    }
}
