using PromptGen.Compiler.Files;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Keeps what binding learns of names, whether or not the prompt has errors.</summary>
internal sealed class SymbolCollector
{
    private readonly List<Symbol> _symbols = [];
    private readonly List<Slot> _looseMembers = [];

    public Symbol Declare(SymbolKind kind, string name, Span declaration)
    {
        var symbol = new Symbol(kind, name, declaration);
        _symbols.Add(symbol);
        return symbol;
    }

    public void Add(Symbol symbol) => _symbols.Add(symbol);

    /// <summary>Declares a member of something that is no slot itself.</summary>
    public Slot DeclareLooseMember(string name, Span at)
    {
        var slot = new Slot(name, at);
        _looseMembers.Add(slot);
        return slot;
    }

    public SymbolTable Finish(Slot root, PromptSources sources)
    {
        AddSlots(root.Members, SymbolKind.Parameter);
        AddSlots(_looseMembers, SymbolKind.Member);
        AddFiles(sources);
        return new(_symbols);
    }

    // Members can nest deeper than a recursion may.
    private void AddSlots(IReadOnlyList<Slot> slots, SymbolKind kind)
    {
        var owners = new Stack<Slot>();
        Add(slots, kind);
        while (owners.Count > 0)
        {
            var owner = owners.Pop();
            Add(owner.Members, SymbolKind.Member);
            if (owner.Element is { } element)
            {
                owners.Push(element);
            }
        }

        void Add(IReadOnlyList<Slot> named, SymbolKind kindOfNamed)
        {
            foreach (var slot in named)
            {
                var symbol = slot.Property ?? new Symbol(kindOfNamed, slot.Name, slot.Origin);
                symbol.AddUses(slot.Mentions);
                _symbols.Add(symbol);
                owners.Push(slot);
            }
        }
    }

    private void AddFiles(PromptSources sources)
    {
        var files = new Dictionary<string, Symbol>();
        foreach (var link in sources.Links.Where(link => link.Key.Kind != ReferenceKind.Companion))
        {
            foreach (var (file, _) in link.Value.Targets)
            {
                if (!files.TryGetValue(file.Path, out var symbol))
                {
                    symbol = Declare(SymbolKind.File, file.Path, file.Top);
                    files[file.Path] = symbol;
                }

                symbol.AddUse(link.Key.Span);
            }
        }
    }
}
