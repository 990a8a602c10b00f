using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>What a name that a loop or an include adds stands for.</summary>
internal sealed record Local(Symbol Symbol, Term Value);

/// <summary>The names that a loop or an include adds.</summary>
/// <param name="parent">The names around it.</param>
/// <param name="isolatedBy">The include that hides the prompt's parameters from it, if one does.</param>
internal sealed class Scope(Scope? parent, Span? isolatedBy)
{
    private Dictionary<string, Local>? _names;

    public Span? IsolatedBy => isolatedBy;

    /// <summary>Innermost first.</summary>
    public IEnumerable<Symbol> Symbols => (_names?.Values.Select(local => local.Symbol) ?? []).Concat(parent?.Symbols ?? []);

    public Local? Find(string name) => _names is not null && _names.TryGetValue(name, out var local) ? local : parent?.Find(name);

    public void Add(Symbol symbol, Term value)
    {
        _names ??= [];
        _names[symbol.Name] = new(symbol, value);
    }

    public Scope CreateNested() => new(this, isolatedBy);
}
