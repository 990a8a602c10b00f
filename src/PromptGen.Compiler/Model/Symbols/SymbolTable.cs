namespace PromptGen.Compiler.Model;

/// <summary>A name in a file, and what it stands for.</summary>
internal sealed record Occurrence(Symbol Symbol, Location Location);

/// <summary>The symbols of one prompt, across all of its files.</summary>
internal sealed class SymbolTable(IReadOnlyList<Symbol> all)
{
    public IReadOnlyList<Symbol> All => all;

    // A build never asks, so it never pays for the index.
    private ILookup<string, Occurrence> ByFile => field ??= all.SelectMany(OccurrencesOf).ToLookup(occurrence => occurrence.Location.Path);

    /// <summary>The name at an offset of a file as it is saved, or right before that offset, where a caret is after typing.</summary>
    public Occurrence? At(string path, int offset) =>
        ByFile[path]
            .Where(occurrence => occurrence.Location.Start.Offset <= offset && offset <= occurrence.Location.End.Offset)
            .OrderBy(occurrence => occurrence.Location.End.Offset == offset)
            .ThenBy(occurrence => occurrence.Location.End.Offset - occurrence.Location.Start.Offset)
            .FirstOrDefault();

    private static IEnumerable<Occurrence> OccurrencesOf(Symbol symbol) =>
        symbol.Uses.Append(symbol.Declaration).Where(span => span.Start < span.End).Select(span => new Occurrence(symbol, span.Location));
}
