using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>
/// Every place that must be spelled as one name is. A fragment ties together the names of all prompts that include it,
/// and through them those of their other fragments.
/// </summary>
internal sealed class NameGroup
{
    private readonly Snapshot _snapshot;
    private readonly Dictionary<CompiledPrompt, ILookup<Symbol, Location>> _placesBySymbol = [];
    private readonly Dictionary<string, ILookup<Location, (Reader Reader, Symbol Symbol)>> _symbolsByFile = [];
    private readonly HashSet<Symbol> _seen = [];

    public NameGroup(Snapshot snapshot, Reader reader, Symbol symbol)
    {
        _snapshot = snapshot;
        Add(reader, symbol);
        for (var i = 0; i < Members.Count; i++)
        {
            snapshot.Cancellation.ThrowIfCancellationRequested();
            Follow(Members[i].Reader, Members[i].Symbol);
        }
    }

    public List<(Reader Reader, Symbol Symbol)> Members { get; } = [];

    public HashSet<Location> Places { get; } = [];

    private void Add(Reader reader, Symbol symbol)
    {
        if (_seen.Add(symbol))
        {
            Members.Add((reader, symbol));
        }
    }

    private void Follow(Reader reader, Symbol symbol)
    {
        foreach (var place in PlacesIn(reader.Prompt)[symbol].Concat(ScriptTies.To(_snapshot, reader, symbol)).Where(Places.Add))
        {
            foreach (var (other, same) in SymbolsIn(place.Path)[place])
            {
                Add(other, same);
            }
        }

        // A variable starts as the parameter of its name.
        static bool IsOfPrompt(Symbol candidate) => candidate is Variable or { Kind: SymbolKind.Parameter };
        foreach (var twin in reader.Prompt.Symbols.All.Where(other => IsOfPrompt(symbol) && IsOfPrompt(other) && other.Name == symbol.Name))
        {
            Add(reader, twin);
        }
    }

    private ILookup<Symbol, Location> PlacesIn(CompiledPrompt prompt)
    {
        if (!_placesBySymbol.TryGetValue(prompt, out var places))
        {
            places = TypedNames.Of(prompt).ToLookup(name => name.Symbol, name => name.Location);
            _placesBySymbol[prompt] = places;
        }

        return places;
    }

    private ILookup<Location, (Reader Reader, Symbol Symbol)> SymbolsIn(string path)
    {
        if (!_symbolsByFile.TryGetValue(path, out var symbols))
        {
            var readers = _snapshot.AllReadersOf(path);
            var ties = readers.SelectMany(reader => ScriptTies.In(_snapshot, reader));
            var ofChildren = ties.Select(tie => (Place: tie.Name.Location, Reader: tie.Child, tie.Name.Symbol));
            var names =
                from reader in readers
                from places in PlacesIn(reader.Prompt)
                from place in places
                where place.Path == path
                select (Place: place, Reader: reader, Symbol: places.Key);
            symbols = names.Concat(ofChildren).ToLookup(name => name.Place, name => (name.Reader, name.Symbol));
            _symbolsByFile[path] = symbols;
        }

        return symbols;
    }
}
