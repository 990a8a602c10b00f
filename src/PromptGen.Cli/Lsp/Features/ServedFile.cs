using PromptGen.Cli.Lsp.Protocol;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>The file that a request is about.</summary>
/// <param name="Snapshot">All else that is known.</param>
/// <param name="Source">Its text.</param>
/// <param name="Readers">The prompts that read it, at least one, and its own first.</param>
internal sealed record ServedFile(Snapshot Snapshot, SourceFile Source, IReadOnlyList<Reader> Readers)
{
    public string Path => Source.Path;

    public CancellationToken Cancellation => Snapshot.Cancellation;

    /// <summary>The first prompt that parses it, if any does.</summary>
    public Reader? Parser => Readers.FirstOrDefault(reader => reader.DocumentOf(Path) is not null);

    public int OffsetOf(TextPosition position) => Snapshot.Open.OffsetOf(Source, position);

    public TextRange RangeOf(Location location) => Snapshot.Open.RangeOf(location);

    public Span SpanOf(Location location) => Source.Span(location.Start.Offset, location.End.Offset);

    /// <summary>The name at an offset, from the first prompt that knows it. A caret at its end, or on its <c>$</c>, counts.</summary>
    public (Reader Reader, Occurrence Name)? NameAt(int offset)
    {
        var start = Source.Text.At(offset) is '$' or '[' ? offset + 1 : offset;
        foreach (var reader in Readers)
        {
            Cancellation.ThrowIfCancellationRequested();
            var here = TypedNames.Of(reader.Prompt).Where(name => name.Location.Path == Path).ToList();
            if ((here.Find(name => name.Location.Covers(offset)) ?? here.Find(name => name.Location.Covers(start))) is { } found)
            {
                return (reader, found);
            }
        }

        var ties = Readers.SelectMany(reader => ScriptTies.In(Snapshot, reader));
        return ties.Where(tie => tie.Name.Location.Path == Path && tie.Name.Location.Covers(offset))
            .Cast<(Reader, Occurrence)?>()
            .FirstOrDefault();
    }

    /// <summary>The path at an offset, once for each prompt, since where it leads can depend on the prompt.</summary>
    public List<(Reader Reader, FileReference Reference, Link Link)> PathsAt(int offset) =>
        [
            .. Readers.SelectMany(reader =>
                reader
                    .Links.Where(link => link.Reference.Span.File.Path == Path && link.Reference.Span.Location.Covers(offset))
                    .Select(link => (reader, link.Reference, link.Link))
            ),
        ];

    /// <summary>Compiles it again, perhaps with other text, and has each stage note what it learns.</summary>
    public (Reader Reader, Notes Notes)? Inspect(string text)
    {
        var notes = new Notes();
        var noted = new SourceFile(Path, text) { Notes = notes };
        return Source.Fault is null && (Parser ?? Readers[0]).With([noted], Cancellation) is { } reader ? (reader, notes) : null;
    }
}
