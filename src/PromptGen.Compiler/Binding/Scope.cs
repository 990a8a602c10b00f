using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>The names that a loop or an include adds.</summary>
/// <param name="parent">The names around it.</param>
/// <param name="isolatedBy">The include that hides the prompt's parameters from it, if one does.</param>
internal sealed class Scope(Scope? parent, IncludeNode? isolatedBy)
{
    private Dictionary<string, Expr>? _names;

    public IncludeNode? IsolatedBy => isolatedBy;

    public Expr? Find(string name) => _names is not null && _names.TryGetValue(name, out var value) ? value : parent?.Find(name);

    public void Add(string name, Expr value) => (_names ??= [])[name] = value;

    public Scope Nested() => new(this, isolatedBy);
}
